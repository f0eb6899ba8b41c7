import type { Command } from 'commander'
import { isReceiptOrQuery } from '../../shared/common/model/amendments'
import { isPrivate, twoDigits, type Channel } from '../../shared/common/model/channels'
import { Unreachable } from '../../shared/common/model/errors'
import type { Amendment, Line } from '../../shared/common/model/line'
import { describePresenceChange, isPresenceChange } from '../../shared/common/network/presence-changes'
import type { NetworkEvent } from '../../shared/common/network/network'
import { describeNewKey } from '../../shared/common/model/people'
import type { Station } from '../../shared/node/station/station'
import { EXIT, interrupted } from '../lib/exit'
import { GapWarnings, liveGapReporter } from '../lib/gap-warnings'
import { chosenChannels, parseCount, withReadingOptions, type ReadingOptions } from '../lib/options'
import { printToStderr, printLines } from '../lib/output'
import { warnUnreadable, connectionReporter, withStation } from '../lib/with-station'
import { usableConfig, type Launch } from '../lib/launch'

interface Options extends ReadingOptions {
  back?: number
}

function activityReporter(channels: readonly number[], { json }: Options): (event: NetworkEvent) => void {
  return (event) => {
    if (event.type === 'unreadable') warnUnreadable(event.channel)
    // Joins and leaves are shown only when listening to one channel. Otherwise someone who tunes to every
    // channel would be reported nineteen times.
    if (isPresenceChange(event) && !json && channels.length === 1 && channels.includes(event.channel)) {
      printToStderr(`${describePresenceChange(event)} (channel ${twoDigits(event.channel)}).`)
    }
  }
}

function nextConnection(station: Station): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = station.subscribe(({ type }) => {
      if (type !== 'connection') return
      unsubscribe()
      resolve()
    })
  })
}

/** The lines that --back asks for. This waits for the share for as long as it takes, even without --back. */
async function earlierLines(
  station: Station,
  channels: readonly number[],
  options: Options,
): Promise<Line[]> {
  const warnings = new GapWarnings()
  for (;;) {
    while (station.share.readProblem !== undefined) await nextConnection(station)
    try {
      if (!options.back) return []
      const { onGap } = warnings
      const privateChannels =
        options.channel === undefined ? await station.archive.privateChannels(onGap) : []
      const selection = { channels: [...channels, ...privateChannels], onUnreadable: warnUnreadable, onGap }
      const lines = await station.archive.last(options.back, selection)
      warnings.finish()
      if (warnings.hasFailed) process.exitCode = EXIT.failed
      return lines
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error
      // Waiting mends only a share that is away, and not a file that cannot be read.
      if (station.share.connection.state === 'offline') continue
      printToStderr(`The earlier lines cannot be shown. ${error.message}`)
      process.exitCode = EXIT.failed
      return []
    }
  }
}

async function startListening(
  station: Station,
  channels: readonly number[],
  options: Options,
): Promise<void> {
  // Lines that arrive before the earlier lines have been printed are held, and printed after them.
  const held: (Line | Amendment)[] = []
  let show = (lines: typeof held): void => lines.forEach((line) => held.push(line))
  station.subscribe(connectionReporter())
  station.subscribe(liveGapReporter())
  station.subscribe(activityReporter(channels, options))
  station.presence.runAs('program')
  const isWanted = ({ channel }: { channel: Channel }) => isPrivate(channel) || channels.includes(channel)
  station.subscribe((event) => {
    if (event.type === 'amended')
      show(event.amendments.filter((each) => isWanted(each) && !isReceiptOrQuery(each)))
    if (event.type !== 'lines') return
    for (const line of event.lines) {
      if (station.people.knownKeys.pin(line) === 'new key' && line.sender !== station.me.sender)
        printToStderr(describeNewKey(line, station.me))
    }
    show(event.lines.filter(isWanted))
  })
  for (const channel of channels) station.join(channel, '')
  await station.share.goOnAir(channels, { withPrivate: options.channel === undefined, withGroups: true })

  const earlier = await earlierLines(station, channels, options)
  const printed = new Set(earlier.map(({ id }) => id))
  void printLines(earlier, options.json)
  show = (lines) =>
    void printLines(
      lines.filter(({ id }) => !printed.has(id)),
      options.json,
    )
  show(held)
  process.stderr.write('listening\n')
}

export function addListenCommand(program: Command, launch: Launch): void {
  withReadingOptions(program.command('listen').description('print lines as they arrive, until interrupted'))
    .option('--back <N>', 'start with the last N lines', parseCount)
    .action(async (files: string[], options: Options) => {
      const config = await usableConfig(launch, files)
      const channels = chosenChannels(options.channel, config.settings)
      const stopped = interrupted()
      await withStation(config, channels, (station) =>
        Promise.race([stopped, startListening(station, channels, options).then(() => stopped)]),
      )
    })
}
