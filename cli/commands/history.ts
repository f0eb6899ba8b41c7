import type { Command } from 'commander'
import type { AmendedLine } from '../../shared/common/model/amendments'
import { inOrder } from '../../shared/common/model/order'
import type { Query } from '../../shared/common/model/search'
import type { Station } from '../../shared/node/station/station'
import { chosenChannels, parseCount, withReadingOptions, type ReadingOptions } from '../lib/options'
import { printLines } from '../lib/output'
import { warnUnreadable, usableConfig, withStation, type Launch } from '../lib/session'

interface Options extends ReadingOptions {
  last?: number
  search?: string
}

/** Searches the history, and gives the newest `count` lines that match, oldest first. */
export async function findNewestLines(
  station: Station,
  query: Query,
  count = Infinity,
): Promise<AmendedLine[]> {
  const newestFirst: AmendedLine[] = []
  for await (const { lines } of station.search.find(query)) {
    for (const line of lines) newestFirst.push(line)
    if (newestFirst.length >= count) break
  }
  return inOrder(newestFirst.slice(0, count))
}

export function addHistoryCommand(program: Command, launch: Launch): void {
  withReadingOptions(program.command('history').description('print what has been said, oldest first'))
    .option('--last <N>', 'only the last N lines', parseCount)
    .option('--search <TEXT>', 'only lines that contain TEXT, ignoring case and accents')
    .action(async (files: string[], { channel, last, search, json }: Options) => {
      const config = await usableConfig(launch, files)
      const numbered = chosenChannels(channel, config.settings)
      await withStation(config, numbered, async (station) => {
        await station.share.reach()
        await station.share.flush()
        const { archive } = station
        const channels = [...numbered, ...(channel === undefined ? await archive.privateChannels() : [])]
        const selection = { channels, onUnreadable: warnUnreadable }
        const batches = search
          ? [findNewestLines(station, { text: search, channels }, last)]
          : last === undefined
            ? archive.byDay(selection)
            : [archive.last(last, selection)]
        for await (const lines of batches) {
          await printLines(lines, json)
          if (!process.stdout.writable) break
        }
      })
    })
}
