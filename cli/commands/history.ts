import { Option, type Command } from 'commander'
import { EXIT } from '../lib/exit'
import { GapWarnings } from '../lib/gap-warnings'
import { chosenChannels, parseCount, withReadingOptions, type ReadingOptions } from '../lib/options'
import { printLines } from '../lib/output'
import { withStation } from '../lib/with-station'
import { usableConfig, type Launch } from '../lib/launch'
import { findNewestLines } from '../lib/search'

interface Options extends ReadingOptions {
  last?: number
  search?: string
  words?: string
}

export function addHistoryCommand(program: Command, launch: Launch): void {
  withReadingOptions(program.command('history').description('print what has been said, oldest first'))
    .option('--last <N>', 'only the last N lines', parseCount)
    .option('--search <TEXT>', 'only lines that contain TEXT as one phrase, ignoring case and accents')
    .addOption(
      new Option(
        '--words <TEXT>',
        'only lines that have all these words, in any order; quotes make a phrase',
      ).conflicts('search'),
    )
    .action(async (files: string[], { channel, last, search, words, json }: Options) => {
      const config = await usableConfig(launch, files)
      const numbered = chosenChannels(channel, config.settings)
      await withStation(config, numbered, async (station) => {
        const warnings = new GapWarnings()
        const { onGap, onUnreadable } = warnings
        await warnings.checkShare(station, config.settings.Directory.value)
        await station.share.flush()
        const { archive } = station
        const channels = [...numbered, ...(channel === undefined ? await archive.privateChannels(onGap) : [])]
        const selection = { channels, onUnreadable, onGap }
        const text = words ?? search
        const batches = text
          ? [
              findNewestLines(
                station,
                { text, asWords: words !== undefined, channels },
                { onGap, count: last },
              ),
            ]
          : last === undefined
            ? archive.byDay(selection)
            : [archive.last(last, selection)]
        for await (const lines of batches) {
          await printLines(lines, json)
          if (!process.stdout.writable) break
        }
        warnings.finish()
        if (warnings.hasFailed) process.exitCode = EXIT.failed
      })
    })
}
