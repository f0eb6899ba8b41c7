import type { Command } from 'commander'
import type { Line } from '../../shared/common/line'
import { foldForSearch } from '../../shared/common/text'
import { CHANNEL_OPTION, chosenChannels, FILES_ARGUMENT, parseCount } from '../options'
import { printLines } from '../output'
import { noteUnreadable, usableConfig, withStation, type Launch } from '../session'

interface Options {
  channel?: string
  last?: number
  search?: string
  json?: true
}

export function history(program: Command, launch: Launch): void {
  program
    .command('history')
    .description('print what has been said, oldest first')
    .argument(...FILES_ARGUMENT)
    .option(CHANNEL_OPTION, 'only this channel')
    .option('--last <N>', 'only the last N lines', parseCount)
    .option('--search <TEXT>', 'only lines that contain TEXT, ignoring case and accents')
    .option('--json', 'one JSON object per line')
    .action(async (files: string[], { channel, last, search = '', json }: Options) => {
      const config = await usableConfig(launch, files)
      const channels = chosenChannels(channel, config.settings)
      const wanted = foldForSearch(search)
      const matches = ({ text }: Line) => wanted === '' || foldForSearch(text).includes(wanted)
      const selection = { channels, matches, onUnreadable: noteUnreadable }

      await withStation(config, channels, async (station) => {
        await station.reach()
        await station.flush()
        const { archive } = station
        for await (const lines of last === undefined
          ? archive.byDay(selection)
          : [archive.last(last, selection)]) {
          await printLines(lines, json)
          if (!process.stdout.writable) break
        }
      })
    })
}
