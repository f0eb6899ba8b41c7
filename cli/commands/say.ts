import { resolve } from 'node:path'
import { Option, type Command } from 'commander'
import { findChannel, isPrivate, twoDigits, type Channel } from '../../shared/common/model/channels'
import { channelNames, defaultChannels } from '../../shared/common/config/settings'
import { Refusal } from '../../shared/common/model/errors'
import { MAX_ALERTED_UNASKED, MESSAGE_LIMIT_TEXT } from '../../shared/common/model/limits'
import { describeAudience } from '../../shared/common/rules/audience'
import { countOf } from '../../shared/common/text/text'
import type { Station } from '../../shared/node/station/station'
import { announcementFlags, type AnnouncementOptions, type FlagsFor } from '../lib/announcing'
import { lacksKeyboard, NO_KEYBOARD } from '../lib/console-input'
import { EXIT } from '../lib/exit'
import { inputLines, OVERLONG_INPUT_LINE } from '../lib/input-lines'
import { CHANNEL_OPTION } from '../lib/options'
import { printToStderr } from '../lib/output'
import { withStation } from '../lib/with-station'
import { usableConfig, type Launch } from '../lib/launch'

interface Options extends AnnouncementOptions {
  channel?: string
  to?: string
  group?: string
  file?: string
  beep?: true
  color?: true
}

/**
 * Sends each line of standard input, and tells whether all were accepted. A refused line does not stop the
 * others.
 */
async function sayInput(send: (text: string) => Promise<unknown>): Promise<boolean> {
  if (process.stdin.isTTY) printToStderr('Type lines to send. End with Ctrl-D (on Windows, Ctrl-C).')
  let number = 0
  const outcome = { allTaken: true, isEmpty: true }
  const sendLine = async (line: string | typeof OVERLONG_INPUT_LINE): Promise<void> => {
    const lineNumber = ++number
    try {
      if (line === OVERLONG_INPUT_LINE) throw new Refusal(`${MESSAGE_LIMIT_TEXT}.`)
      if (line.trim() === '') return
      outcome.isEmpty = false
      await send(line)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      printToStderr(`Line ${lineNumber} was not sent. ${error.message}`)
      outcome.allTaken = false
    }
  }
  for await (const lines of inputLines(process.stdin, printToStderr)) await Promise.all(lines.map(sendLine))
  if (outcome.isEmpty && outcome.allTaken)
    printToStderr(
      `Nothing was sent: there was no TEXT, and no line of input.${lacksKeyboard() ? ` ${NO_KEYBOARD}` : ''}`,
    )
  return outcome.allTaken
}

/** Sends the text, the file or standard input, and gives the exit status. */
async function sayAll(
  station: Station,
  channel: Channel,
  words: string[],
  options: Options,
  flagsFor: FlagsFor,
): Promise<number> {
  if (!isPrivate(channel) && station.scrambling.stateOf(channel) === 'locked') {
    throw new Refusal(
      `This profile has channel ${twoDigits(channel)} scrambled. Set CBPASSWORD to send on it.`,
    )
  }
  const [unsent, givenUp, own] = [new Set<string>(), new Set<string>(), new Set<string>()]
  station.subscribe((event) => {
    if (event.type === 'queued') for (const { id } of event.lines) unsent.add(id)
    if (event.type === 'queued' && !isPrivate(channel) && event.lines.some(({ aside }) => aside))
      printToStderr(
        describeAudience(station.moderation.statusOf(channel).meeting, station.me) ??
          'Only some people on the channel can read that line.',
      )
    if (event.type === 'transfer' && options.file !== undefined)
      unsent[event.done === undefined ? 'delete' : 'add'](event.blob)
    if (event.type === 'sent' || event.type === 'givenUp') for (const id of event.ids) unsent.delete(id)
    if (event.type === 'givenUp') for (const id of event.ids) givenUp.add(id)
  })

  const { file, beep = false, color = false } = options
  const send = async (text: string) => {
    const speech = { text, beep, color, ...(await flagsFor(text)) }
    own.add(
      await (file === undefined
        ? station.say(channel, speech)
        : station.attachments.send(channel, { path: resolve(file) }, speech)),
    )
  }
  const hasArguments = words.length > 0 || file !== undefined
  const allTaken = hasArguments ? await send(words.join(' ')).then(() => true) : await sayInput(send)
  if (unsent.size + station.attachments.waitingUploads > 0) await station.share.flush()
  const problem = station.share.readProblem ?? station.share.writeProblem
  // The lines are on the share, so this is no failure. A script that sent them again would make copies.
  if (unsent.size === 0 && problem !== undefined && [...own].some((id) => !givenUp.has(id)))
    printToStderr(`${problem} What you said is in the shared folder, but others may see it late.`)
  if (unsent.size > 0) {
    if (problem !== undefined) printToStderr(problem)
    printToStderr(
      `Kept in the outbox: ${file === undefined ? countOf(unsent.size, 'line') : 'the file'}. The next run of cb or of the app sends what is there.`,
    )
  }
  if (!allTaken || [...givenUp].some((id) => own.has(id))) return EXIT.refused
  return unsent.size > 0 ? EXIT.kept : EXIT.done
}

async function destinationOf(station: Station, channel: number, { to, group }: Options): Promise<Channel> {
  if (group !== undefined) return (await station.groups.find(group)).channel
  return to === undefined ? channel : station.privateChannelWith(to)
}

export function addSayCommand(program: Command, launch: Launch): void {
  program
    .command('say')
    .description('send TEXT, or each line of standard input as it comes')
    .argument('[TEXT...]', 'what to say; put -- before text that starts with a dash')
    .option(CHANNEL_OPTION, 'the channel, by number or name; by default 01, or the first in DefaultChannels=')
    .addOption(
      new Option('--to <HANDLE>', 'send in private, to this handle or fingerprint').conflicts('channel'),
    )
    .addOption(
      new Option('--group <NAME>', 'send to the private group with this name or id').conflicts([
        'channel',
        'to',
      ]),
    )
    .option('--file <PATH>', 'attach this file to the message; a folder is sent as a zip file')
    .option('--beep', 'make the message beep for those who receive it')
    .option('--color', 'show the message in the alternate color')
    .option('--confirm', 'ask each reader to confirm that they have read the message')
    .option('--yes', `let @all alert more than ${MAX_ALERTED_UNASKED} people`)
    .action(async (words: string[], options: Options) => {
      const config = await usableConfig(launch)
      const channel =
        options.channel === undefined
          ? defaultChannels(config.settings)[0]
          : findChannel(options.channel, channelNames(config.settings))
      await withStation(config, [channel], async (station) => {
        const destination = await destinationOf(station, channel, options)
        const flagsFor = announcementFlags(station, config, destination, options)
        process.exitCode = await sayAll(station, destination, words, options, flagsFor)
      })
    })
}
