import type { Command } from 'commander'
import { twoDigits } from '../../shared/common/channels'
import { Unreachable } from '../../shared/common/errors'
import type { Line } from '../../shared/common/line'
import { describeMove } from '../../shared/common/moves'
import type { NetworkEvent } from '../../shared/common/network'
import type { Station } from '../../shared/node/station/station'
import { interrupted } from '../exit'
import { CHANNEL_OPTION, chosenChannels, FILES_ARGUMENT, parseCount } from '../options'
import { complain, printLines } from '../output'
import { noteUnreadable, usableConfig, withStation, type Launch } from '../session'

interface Options {
  channel?: string
  back?: number
  json?: true
}

function reportTo(channels: readonly number[], { json }: Options): (event: NetworkEvent) => void {
  let problem: string | undefined
  return (event) => {
    if (event.type === 'unreadable') noteUnreadable(event.channel)
    if (event.type === 'connection') {
      const now = 'problem' in event.connection ? event.connection.problem : undefined
      if (now !== problem) complain(now === undefined ? 'The shared folder is back.' : `${now} Trying again.`)
      problem = now
    }
    // Someone who listens to every channel would join nineteen times.
    if ('person' in event && !json && channels.length === 1 && channels.includes(event.channel)) {
      complain(`${describeMove(event)} (channel ${twoDigits(event.channel)}).`)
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

/** Waits for the share for as long as it takes. */
async function earlierLines(station: Station, channels: readonly number[], count: number): Promise<Line[]> {
  for (;;) {
    while (station.health.readProblem !== undefined) await nextConnection(station)
    try {
      return await station.archive.last(count, {
        channels,
        matches: () => true,
        onUnreadable: noteUnreadable,
      })
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error
    }
  }
}

async function start(station: Station, channels: readonly number[], options: Options): Promise<void> {
  const held: Line[] = []
  let show = (lines: Line[]): void => lines.forEach((line) => held.push(line))
  station.subscribe(reportTo(channels, options))
  station.subscribe((event) => {
    if (event.type === 'lines') show(event.lines.filter(({ channel }) => channels.includes(channel)))
  })
  for (const channel of channels) station.join(channel)
  await station.goOnAir(channels)

  const earlier = await earlierLines(station, channels, options.back ?? 0)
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

export function listen(program: Command, launch: Launch): void {
  program
    .command('listen')
    .description('print lines as they arrive, until interrupted')
    .argument(...FILES_ARGUMENT)
    .option(CHANNEL_OPTION, 'only this channel')
    .option('--back <N>', 'start with the last N lines', parseCount)
    .option('--json', 'one JSON object per line')
    .action(async (files: string[], options: Options) => {
      const config = await usableConfig(launch, files)
      const channels = chosenChannels(options.channel, config.settings)
      const stopped = interrupted()
      await withStation(config, channels, (station) =>
        Promise.race([stopped, start(station, channels, options).then(() => stopped)]),
      )
    })
}
