// Where a bot's files are.
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { Refusal } from '../../../shared/common/model/errors'
import { digest } from '../../../shared/node/crypto/identity'
import { canWriteIn, exists } from '../../../shared/node/util/portable-fs'

export interface PlaceFlags {
  configFile?: string
  configDir?: string
  config?: string
  sysConfig?: string
  userConfig?: string
}

const SYSTEM_FOLDER =
  process.platform === 'win32'
    ? join(process.env.ProgramData ?? 'C:\\ProgramData', 'bobotpp')
    : '/etc/bobotpp'

export const inHome = (...names: string[]): string => join(homedir(), '.bobotpp', ...names)

/** In the order in which they are tried. */
export function confCandidates({
  configFile,
  configDir,
  config,
  sysConfig,
  userConfig,
}: PlaceFlags): [string, ...string[]] {
  const [name, file] = [config ?? sysConfig ?? userConfig, configFile ?? 'bot.conf']
  if (configDir !== undefined) return [resolve(configDir, file)]
  const searched: [string, string] = [
    resolve(inHome('config', name ?? 'default'), file),
    resolve(SYSTEM_FOLDER, name ?? 'default', file),
  ]
  return configFile !== undefined && name === undefined ? [resolve(file), ...searched] : searched
}

export async function findConf(flags: PlaceFlags): Promise<string> {
  const candidates = [...new Set(confCandidates(flags))]
  for (const path of candidates) if (await exists(path)) return path
  throw new Refusal(`There is no ${candidates.join(', nor ')}. "cb bot --setup" writes one.`)
}

/** For its key and what it remembers. Each config file is a bot of its own. */
export async function stateFolderFor(confPath: string): Promise<string> {
  const [beside, atHome] = [confPath.replace(/(\.conf)?$/i, '.state'), inHome('state', digest(confPath))]
  if (await canWriteIn(dirname(confPath))) return beside
  // An admin may have opened only the state's own folder to the bot.
  return !(await exists(atHome)) && (await canWriteIn(beside)) ? beside : atHome
}
