import { join } from 'node:path'
import { isPrivate, twoDigits, type Channel } from '../../shared/common/model/channels'
import type { Flags } from '../../shared/common/config/flags'
import { ruleFor } from '../../shared/common/config/keywords'
import { DEFAULT_SOURCE } from '../../shared/common/config/settings'
import { Refusal } from '../../shared/common/model/errors'
import type { NetworkEvent } from '../../shared/common/network/network'
import { isInMessageFolder, loadConfig, type Config } from '../../shared/node/config/load'
import { DiagnosticLog } from '../../shared/node/profile/diagnostic-log'
import { openDisabled } from '../../shared/node/profile/disabled-users'
import { openShare, programFolder, VERSION } from '../../shared/node/config/installation'
import { openStation, type StationOptions } from '../../shared/node/station/open-station'
import type { Station } from '../../shared/node/station/station'
import { complain } from './output'

/** The flags and config files on the command line that apply to every command. */
export interface Launch {
  flags: Flags
  files: string[]
}

export const readConfig = ({ flags, files }: Launch, moreFiles: string[] = []): Promise<Config> =>
  loadConfig({ flags, files: [...files, ...moreFiles], env: process.env, cwd: process.cwd(), programFolder })

/** Reads the config for a command that depends on it. Warnings are printed, and errors are thrown as a `Refusal`. */
export async function usableConfig(launch: Launch, moreFiles?: string[]): Promise<Config> {
  const config = await readConfig(launch, moreFiles)
  if (config.errors.length > 0) throw new Refusal(config.errors.join(' '))
  config.warnings.forEach(complain)
  return config
}

/**
 * The config for a door, a link or a bot. The program gets a profile in its own folder, and so its own key,
 * and `name` as its handle.
 */
export async function configForProgram(config: Config, folder: string, name: string): Promise<Config> {
  if (await isInMessageFolder(join(folder, 'profile'), [config.settings.Directory.value]))
    throw new Refusal(
      `${folder} is inside the message folder, where anyone could read its key and change its files. Choose another.`,
    )
  const Handle = { value: String(ruleFor('Handle').read(name)), source: 'its name' }
  return { ...config, profile: join(folder, 'profile'), settings: { ...config.settings, Handle } }
}

/**
 * Gives an event listener for a long-running program. It tells the user when the share is lost, and when it
 * is back.
 */
export function reportConnection(): (event: NetworkEvent) => void {
  let problem: string | undefined
  return (event) => {
    if (event.type !== 'connection') return
    const current = 'problem' in event.connection ? event.connection.problem : undefined
    if (current !== problem)
      complain(current === undefined ? 'The shared folder is back.' : `${current} Trying again.`)
    problem = current
  }
}

const warnedUnreadable = new Set<Channel>()

/** Warns, once for each channel, that scrambled lines could not be read. */
export function warnUnreadable(channel: Channel): void {
  if (isPrivate(channel) || warnedUnreadable.has(channel)) return
  warnedUnreadable.add(channel)
  const remedy = process.env.CBPASSWORD ? 'CBPASSWORD does not open them' : 'Set CBPASSWORD to read them'
  complain(`Channel ${twoDigits(channel)} has scrambled lines. ${remedy}.`)
}

function reportProblems(event: NetworkEvent): void {
  if (event.type === 'notice') complain(event.text)
  if (event.type === 'access' && event.access !== 'open') {
    const action = event.access === 'forbidden' ? 'read' : 'write to'
    const place = isPrivate(event.channel) ? 'a private conversation' : `channel ${twoDigits(event.channel)}`
    complain(`You may not ${action} ${place}: its folder's permissions forbid it.`)
  }
}

/** Opens a station, runs `work` with it, and closes it. If CBPASSWORD is set, it is the password of `channels`. */
export async function withStation<T>(
  config: Config,
  channels: readonly number[],
  work: (station: Station) => Promise<T>,
  options: Partial<Pick<StationOptions, 'program' | 'listener'>> = {},
): Promise<T> {
  const { source, value } = config.settings.Directory
  if (source === DEFAULT_SOURCE) {
    complain(
      `No shared folder is set, so nobody else can hear you. Using the local folder ${value}. Set Directory= or CBDIRECTORY.`,
    )
  }
  const password = process.env.CBPASSWORD
  const passwords = new Map(password ? channels.map((channel) => [channel, password]) : [])
  const station = await openStation({
    config,
    openShare,
    version: VERSION,
    passwords,
    listener: reportProblems,
    ...options,
  })
  const log = new DiagnosticLog(config.profile)
  // Logging starts at the first problem, so that a script that runs every minute does not fill the log.
  let hasHadProblem = false
  station.subscribe((event) => {
    hasHadProblem ||=
      event.type === 'access' || (event.type === 'connection' && 'problem' in event.connection)
    if (hasHadProblem) log.record(event)
  })
  try {
    station.people.ignore((await openDisabled(config.profile, complain)).value.users)
    return await work(station)
  } finally {
    await station.close()
    await log.flush()
  }
}
