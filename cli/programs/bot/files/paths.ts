// Where a bot's files are.
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { Refusal } from '../../../../shared/common/model/errors'
import { digest } from '../../../../shared/node/crypto/identity'
import { canWriteIn, exists } from '../../../../shared/node/util/portable-fs'

/** The flags of `cb bot` that say where its config file is. */
export interface BotConfFlags {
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

export const inBotHome = (...names: string[]): string => join(homedir(), '.bobotpp', ...names)

/** The paths at which the config file may be, in the order in which they are tried. */
export function confCandidates({
  configFile,
  configDir,
  config,
  sysConfig,
  userConfig,
}: BotConfFlags): [string, ...string[]] {
  const [name, file] = [config ?? sysConfig ?? userConfig, configFile ?? 'bot.conf']
  if (configDir !== undefined) return [resolve(configDir, file)]
  const searched: [string, string] = [
    resolve(inBotHome('config', name ?? 'default'), file),
    resolve(SYSTEM_FOLDER, name ?? 'default', file),
  ]
  return configFile !== undefined && name === undefined ? [resolve(file), ...searched] : searched
}

export async function findConf(flags: BotConfFlags): Promise<string> {
  const candidates = [...new Set(confCandidates(flags))]
  for (const path of candidates) if (await exists(path)) return path
  throw new Refusal(`There is no ${candidates.join(', nor ')}. "cb bot --setup" writes one.`)
}

/** The folder for the bot's key and saved state. Each config file is a separate bot, with its own folder. */
export async function stateFolderFor(confPath: string): Promise<string> {
  const [beside, atHome] = [confPath.replace(/(\.conf)?$/i, '.state'), inBotHome('state', digest(confPath))]
  if (await canWriteIn(dirname(confPath))) return beside
  // An admin may have made the state folder writable for the bot, but not the folder around it.
  return !(await exists(atHome)) && (await canWriteIn(beside)) ? beside : atHome
}
