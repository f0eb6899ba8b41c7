import { isPrivate, twoDigits, type Channel } from '../../shared/common/model/channels'
import { DEFAULT_SOURCE } from '../../shared/common/config/settings'
import type { NetworkEvent } from '../../shared/common/network/network'
import type { Config } from '../../shared/node/config/load'
import { DiagnosticLog } from '../../shared/node/profile/diagnostic-log'
import { VERSION } from '../../shared/node/config/installation'
import type { StationOptions } from '../../shared/node/station/open-station'
import type { Station } from '../../shared/node/station/station'
import { describeAccess } from './describe-access'
import { openShareEarly } from './early-share'
import { printToStderr } from './output'
import { readingPasswords } from './passwords'

/**
 * Gives an event listener for a long-running program. It tells the user when the share is lost, and when it
 * is back.
 */
export function connectionReporter(): (event: NetworkEvent) => void {
  let problem: string | undefined
  return (event) => {
    if (event.type !== 'connection') return
    const current = 'problem' in event.connection ? event.connection.problem : undefined
    if (current !== problem)
      printToStderr(current === undefined ? 'The shared folder is back.' : `${current} Trying again.`)
    problem = current
  }
}

const warnedUnreadable = new Set<Channel>()

/** Warns, once for each channel, that scrambled lines could not be read. */
export function warnUnreadable(channel: Channel): void {
  if (isPrivate(channel) || warnedUnreadable.has(channel)) return
  warnedUnreadable.add(channel)
  const remedy = process.env.CBPASSWORD ? 'CBPASSWORD does not open them' : 'Set CBPASSWORD to read them'
  printToStderr(
    `Channel ${twoDigits(channel)} has scrambled lines. ${remedy}. Put earlier or other passwords in CBPASSWORD_1, CBPASSWORD_2 and so on.`,
  )
}

function reportProblems(event: NetworkEvent): void {
  if (event.type === 'notice') printToStderr(event.text)
  if (event.type === 'access' && event.access !== 'open') printToStderr(describeAccess(event))
}

/** Opens a station, runs `work` with it, and closes it. The passwords in the environment are those of `channels`. */
export async function withStation<T>(
  config: Config,
  channels: readonly number[],
  work: (station: Station) => Promise<T>,
  options: Partial<Pick<StationOptions, 'program' | 'isService' | 'listener' | 'withoutCopy'>> = {},
): Promise<T> {
  const { source, value } = config.settings.Directory
  if (source === DEFAULT_SOURCE) {
    printToStderr(
      `No shared folder is set, so nobody else can hear you. Using the local folder ${value}. Set Directory= or CBDIRECTORY.`,
    )
  }
  const password = process.env.CBPASSWORD
  const passwords = new Map(password ? channels.map((channel) => [channel, password]) : [])
  const earlier = readingPasswords()
  // The helper process starts while the station's code is being loaded.
  const early = await openShareEarly(value)
  const [{ openStation }, { openDisabledList }] = await Promise.all([
    import('../../shared/node/station/open-station'),
    import('../../shared/node/profile/disabled-users'),
  ])
  const station = await openStation({
    config,
    openShare: early.open,
    version: VERSION,
    passwords,
    earlierPasswords: new Map(channels.map((channel) => [channel, earlier])),
    listener: reportProblems,
    ...options,
  }).catch(async (error: unknown) => {
    await early.close()
    throw error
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
    station.people.setDisabled((await openDisabledList(config.profile, printToStderr)).value.users)
    return await work(station)
  } finally {
    await station.close()
    await log.flush()
  }
}
