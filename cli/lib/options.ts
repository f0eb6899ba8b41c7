import { InvalidArgumentError, type Command } from 'commander'
import { CHANNELS, findChannel } from '../../shared/common/model/channels'
import { takeFlags } from '../../shared/common/config/flags'
import { channelNames, type Settings } from '../../shared/common/config/settings'
import { Refusal } from '../../shared/common/model/errors'

export const CHANNEL_OPTION = '-c, --channel <N>'

export const FILES_ARGUMENT = ['[FILE...]', 'more config files to read'] as const

export interface ReadingOptions {
  channel?: string
  json?: true
}

export const withReadingOptions = (command: Command): Command =>
  command
    .argument(...FILES_ARGUMENT)
    .option(CHANNEL_OPTION, 'only this channel, and no private messages')
    .option('--json', 'print one JSON object per line')

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.')
  return Number(text)
}

/** For an option that can be given several times. */
export const collectRepeated = (value: string, earlier: string[] = []): string[] => [...earlier, value]

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number up to 65535.')
  return Number(text)
}

export const chosenChannels = (text: string | undefined, settings: Settings): readonly number[] =>
  text === undefined ? CHANNELS : [findChannel(text, channelNames(settings))]

/**
 * Refuses two mistakes with the flags of the 1990 program that would otherwise silently change or drop a
 * message: a space after -h, and a word in the text of `cb say` that looks like one of those flags.
 */
export function refuseStrayFlags(argv: readonly string[], commands: readonly string[]): void {
  const args = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv
  const isWord = (at: number) =>
    /^[^-]/.test(args[at] ?? '') && !/^(-c|--channel|--to|--file)$/.test(args[at - 1] ?? '')
  const afterHelp = args.indexOf('-h') + 1
  if (afterHelp > 0 && isWord(afterHelp) && !commands.includes(args[afterHelp] ?? '')) {
    throw new Refusal(
      `Write the handle straight after -h, as in "-h${String(args[afterHelp])}". By itself -h shows help.`,
    )
  }
  const sayAt = args.indexOf('say')
  const words = sayAt < 0 ? [] : [...args.keys()].filter((at) => at > sayAt && isWord(at))
  const stray = args.find(
    (argument, at) => at > (words[0] ?? Infinity) && takeFlags([argument]).rest.length === 0,
  )
  if (stray !== undefined && words.length > 1) {
    throw new Refusal(
      `"${stray}" could be a flag or a word. Put flags before the text, or the text in quotes.`,
    )
  }
}
