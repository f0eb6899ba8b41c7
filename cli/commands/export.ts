import { createWriteStream } from 'node:fs'
import { extname, resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { InvalidArgumentError, Option, type Command } from 'commander'
import type { AmendedLine } from '../../shared/common/model/amendments'
import { localDate, startOfDay } from '../../shared/common/text/dates'
import { causeOfCreating, codeOf, Refusal } from '../../shared/common/model/errors'
import { countOf } from '../../shared/common/text/text'
import type { Station } from '../../shared/node/station/station'
import { discardFile, exists, renameFile } from '../../shared/node/util/portable-fs'
import { EXIT, interrupted } from '../lib/exit'
import { EXPORT_FORMATS, type ExportFormat, type ExportFormatName } from '../lib/export-formats'
import { GapWarnings } from '../lib/gap-warnings'
import { LeftOutLines } from '../lib/left-out-lines'
import { CHANNEL_OPTION, chosenChannels } from '../lib/options'
import { printToStderr } from '../lib/output'
import { withStation } from '../lib/with-station'
import { usableConfig, type Launch } from '../lib/launch'

const PROGRESS_MS = { terminal: 100, log: 5000 }

interface Options {
  channel?: string
  private?: true
  since?: string
  until?: string
  format?: ExportFormatName
  output?: string
  skipHidden?: true
}

function parseDate(text: string): string {
  if (localDate(startOfDay(text)) !== text)
    throw new InvalidArgumentError('It must be a date such as 2026-03-31.')
  return text
}

function formatFor({ format, output = '' }: Options): ExportFormat {
  const ending = extname(output).slice(1).toLowerCase().replace(/^htm$/, 'html')
  const named = ['', 'txt', 'log'].includes(ending)
    ? 'text'
    : (Object.keys(EXPORT_FORMATS) as ExportFormatName[]).find((name) => name === ending)
  const name = format ?? named
  if (!name)
    throw new Refusal(
      `There is no format "${ending}". End the name in txt, jsonl, csv or html, or give --format.`,
    )
  return EXPORT_FORMATS[name]
}

/** @param finish Warns of what has been left out, and says whether the export is complete. */
async function* render(
  days: AsyncIterable<AmendedLine[]>,
  { head, row, foot }: ExportFormat,
  isQuiet: boolean,
  finish: () => boolean,
): AsyncGenerator<string> {
  const { isTTY } = process.stderr
  let [count, shownAt] = [0, performance.now()]
  yield head
  for await (const lines of days) {
    yield lines.map(row).join('')
    count += lines.length
    const last = lines.at(-1)
    if (isQuiet || !last || performance.now() - shownAt < PROGRESS_MS[isTTY ? 'terminal' : 'log']) continue
    shownAt = performance.now()
    process.stderr.write(`cb: ${countOf(count, 'line')}, up to ${localDate(last.time)}${isTTY ? '\r' : '\n'}`)
  }
  // An export with gaps counts as failed, so that "cb export && cb prune" does not delete lines that were not copied.
  const isComplete = finish()
  if (!isComplete) process.exitCode = EXIT.failed
  yield foot(isComplete)
  const summary = `Exported ${countOf(count, 'line')}.${isComplete ? '' : ' The export is incomplete.'}`
  printToStderr(summary.padEnd(isTTY ? 40 : 0))
}

/** Writes under a temporary name, so that the file gets its real name only when all that can be read is in it. */
async function writeNewFile(path: string, content: AsyncIterable<string>): Promise<void> {
  if (await exists(path)) throw new Refusal(`${path} exists. Remove it, or give another name.`)
  const [partial, stop] = [`${path}.${process.pid}.part`, new AbortController()]
  void interrupted().then(() => stop.abort())
  try {
    await pipeline(content, createWriteStream(partial, { flags: 'wx' }), { signal: stop.signal })
    await renameFile(partial, path)
  } catch (error) {
    await discardFile(partial)
    throw error instanceof Refusal
      ? error
      : new Refusal(
          `Cannot write ${path}: ${stop.signal.aborted ? 'it was stopped' : causeOfCreating(error)}.`,
        )
  }
}

export function addExportCommand(program: Command, launch: Launch): void {
  program
    .command('export')
    .description('write a channel or a range of dates as text, JSON Lines, CSV or one HTML page')
    .option(CHANNEL_OPTION, 'only this channel')
    .option('--private', 'include your private messages and groups')
    .option('--since <DATE>', 'from this day on, such as 2026-03-01', parseDate)
    .option('--until <DATE>', 'up to and including this day', parseDate)
    .addOption(
      new Option('--format <FORMAT>', 'the format; by default the extension of FILE, or else text').choices(
        Object.keys(EXPORT_FORMATS),
      ),
    )
    .option('--output <FILE>', 'write to this new file instead of standard output')
    .option('--skip-hidden', 'count the export as complete without the lines that are hidden from you')
    .action(async (options: Options) => {
      const { since, until, output } = options
      if (since && until && since > until) throw new Refusal('--since is later than --until.')
      const config = await usableConfig(launch)
      const numbered = chosenChannels(options.channel, config.settings)
      const exportFrom = async (station: Station) => {
        const warnings = new GapWarnings()
        const leftOut = new LeftOutLines(station.channelConfig, options.skipHidden === true)
        const { onGap, onUnreadable } = warnings
        await warnings.checkShare(station, config.settings.Directory.value)
        const channels = [
          ...numbered,
          ...(options.private ? await station.archive.privateChannels(onGap) : []),
        ]
        const range = { since: since ? startOfDay(since) : 0, until: until ? startOfDay(until, 1) : Infinity }
        const days = station.archive.byDay(
          { channels, onGap, onUnreadable, onHidden: leftOut.onHidden },
          range,
        )
        const content = render(days, formatFor(options), output === undefined && process.stdout.isTTY, () => {
          warnings.finish()
          return leftOut.report() && !warnings.hasGaps
        })
        if (output !== undefined) await writeNewFile(resolve(output), content)
        else
          await pipeline(content, process.stdout, { end: false }).catch((error: unknown) => {
            // The program that reads our output has had enough, and its own status says whether that is a failure.
            if (codeOf(error) !== 'EPIPE') throw error
          })
      }
      // Lines are often pruned after an export, so it must show what is on the share itself.
      await withStation(config, numbered, exportFrom, { withoutCopy: true })
    })
}
