// Where a bot's files are.
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { messageOf, Refusal } from '../../../../shared/common/model/errors'
import { isForbidden } from '../../../../shared/node/config/search'
import { digest } from '../../../../shared/node/crypto/identity'
import { canWriteIn, exists } from '../../../../shared/node/util/portable-fs'
import { printToStderr } from '../../../lib/output'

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
  // A service often has a home folder that is closed to it, so the search goes on.
  const skip = (error: unknown) => {
    printToStderr(messageOf(error))
    return false
  }
  for (const path of candidates) if (await exists(path).catch(skip)) return path
  throw new Refusal(`There is no ${candidates.join(', nor ')}. "cb bot --setup" writes one.`)
}

/** The folder for the bot's key and saved state. Each config file is a separate bot, with its own folder. */
export async function stateFolderFor(confPath: string): Promise<string> {
  const [beside, atHome] = [confPath.replace(/(\.conf)?$/i, '.state'), inBotHome('state', digest(confPath))]
  if (await canWriteIn(dirname(confPath))) return beside
  // A home folder that is closed to the bot cannot be where it keeps its state.
  const isAtHome = await exists(atHome).catch((error: unknown) => {
    if (error instanceof Refusal && isForbidden(error.cause)) return false
    throw error
  })
  // An admin may have made the state folder writable for the bot, but not the folder around it.
  return !isAtHome && (await canWriteIn(beside)) ? beside : atHome
}
