// Going from one channel to another.
import { setTimeout as sleep } from 'node:timers/promises'
import { CHANNELS, channelTitle, findChannel } from '../../../shared/common/model/channels'
import { channelNames, defaultChannels } from '../../../shared/common/config/settings'
import { Refusal, Unreachable } from '../../../shared/common/model/errors'
import type { ChannelStatus } from '../../../shared/common/rules/channel-status'
import { oneLine } from '../../../shared/common/text/text'
import { asTable } from '../../terminal/columns'
import { askForLine } from '../../terminal/line-editor'
import type { Party } from './party'

const REPLAY_BATCH_LINES = 100

export const partyTitleOf = ({ config }: Pick<Party, 'config'>, channel: number): string =>
  `#${channelTitle(channel, channelNames(config.settings)[channel])}`

export function channelCalled({ config: { settings } }: Pick<Party, 'config'>, name: string): number {
  const names = channelNames(settings)
  const isParty = /^#?party$/i.test(name) && !Object.values(names).some((other) => /^party$/i.test(other))
  return isParty ? defaultChannels(settings)[0] : findChannel(name, names)
}

export async function replayHistory({ station, view, keyboard }: Party, count: number): Promise<void> {
  const { channel } = view
  const lines = await station.archive.last(count, {
    channels: [channel],
    onUnreadable: () => view.noteUnreadable(channel),
  })
  view.noteReplayed(lines)
  await keyboard.interruptibly(async (signal) => {
    for (let at = 0; at < lines.length && !signal.aborted; at += REPLAY_BATCH_LINES) {
      view.replay(lines.slice(at, at + REPLAY_BATCH_LINES))
      // Gives Ctrl-C its chance.
      await sleep(0)
    }
  })
}

async function knock({ station, settings, screen, keyboard }: Party, channel: number): Promise<void> {
  const seconds = Number(settings.options.knockwait.value)
  await station.rule(channel, { act: 'knock' })
  if (seconds === 0) return
  screen.tell(
    `It is closed, so you have knocked. Waiting ${seconds} seconds for an invitation; Ctrl-C gives up.`,
  )
  const answered = new AbortController()
  const check = () => {
    const { membership: seat } = station.moderation.statusOf(channel)
    if (seat.state !== 'out' && !(seat.state === 'barred' && seat.why === 'closed')) answered.abort()
  }
  const unsubscribe = station.subscribe(check)
  check()
  await keyboard.interruptibly((signal) =>
    sleep(seconds * 1000, undefined, { signal: AbortSignal.any([signal, answered.signal]) }).catch(
      () => undefined,
    ),
  )
  unsubscribe()
  keyboard.discard()
}

async function askForName({ station, keyboard, screen }: Party, channel: number): Promise<void> {
  while (station.moderation.statusOf(channel).membership.state === 'naming') {
    const name = await askForLine(keyboard, 'Your name here (Enter for the usual one): ')
    if (name === undefined) throw new Refusal('You have not joined.')
    await station.moderation.setName(channel, name).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error
      screen.tell(error.message)
    })
  }
}

async function enterChannel(party: Party, channel: number): Promise<ChannelStatus> {
  const { channelConfig, moderation } = party.station
  const { askname } = channelConfig.rulesOf(channel).options
  const { membership: seat } = await moderation.enter(
    channel,
    askname.on ? undefined : party.settings.options.alias.value,
  )
  if (seat.state === 'barred' && seat.why === 'closed') await knock(party, channel)
  await askForName(party, channel)
  const status = moderation.statusOf(channel)
  if (status.membership.state === 'in') return status
  throw new Refusal(status.membership.state === 'barred' ? status.membership.text : 'You have not joined.')
}

async function introduce(party: Party, { intro, alias, meeting }: ChannelStatus): Promise<void> {
  const { station, screen, view, settings } = party
  const title = partyTitleOf(party, view.channel)
  const isIntroduced = settings.options.chanintro.on && intro !== undefined
  screen.tell(...(isIntroduced ? [] : [`You are on ${title}.`]), ...(intro ? [intro] : []))
  if (alias !== undefined) screen.tell(`Here you are called ${alias}.`)
  if (meeting)
    screen.tell(
      `${meeting.leader.handle} is leading a meeting here.${meeting.sign && ` On the door: ${meeting.sign}`}`,
    )
  if (station.scrambling.stateOf(view.channel) === 'locked')
    screen.tell('It is scrambled. ":scramble" asks for the password.')
  if (station.share.readProblem !== undefined) return
  try {
    await station.presence.publishCard()
    const topic = await station.topic(view.channel)
    if (topic?.text) screen.tell(`Topic: ${oneLine(topic.text, 200)}`)
    await replayHistory(party, Number(settings.options.back.value))
  } catch (error) {
    if (!(error instanceof Unreachable)) throw error
  }
}

/** If the channel does not let us in, we stay where we were. */
export async function switchChannel(party: Party, channel: number): Promise<void> {
  const { station, view, settings, screen } = party
  const former = view.channel
  if (channel === former) throw new Refusal(`You are on ${partyTitleOf(party, channel)} already.`)
  const { changes } = station.channelConfig.rulesOf(channel)
  if (!changes)
    throw new Refusal(
      `${partyTitleOf(party, channel)} cannot be used from party, since no line of ${station.channelConfig.tables.paths.at(-1) ?? ''} matches it. A last line of * matches all.`,
    )
  station.share.follow([former, channel].filter(Boolean))
  try {
    const room = await enterChannel(party, channel)
    station.leave(former)
    settings.enterChannel(changes)
    await screen.setUpFilter()
    // What arrives meanwhile is shown by going back, or after it.
    const catchUp = view.defer()
    view.channel = channel
    await introduce(party, room).finally(catchUp)
  } catch (error) {
    if (view.channel !== channel) station.leave(channel)
    throw error
  } finally {
    station.share.follow([view.channel].filter(Boolean))
  }
}

export async function listChannels(party: Party, only?: number): Promise<void> {
  const { station, view, screen } = party
  const { channelConfig, moderation } = station
  const channels = CHANNELS.filter((channel) =>
    only === undefined ? channelConfig.rulesOf(channel).changes : channel === only,
  )
  const rows = channels.map(async (channel) => {
    const [topic] = await Promise.all([station.topic(channel), moderation.load(channel)])
    const count = station.who().filter((member) => member.channels.includes(channel)).length
    const { closing, meeting } = moderation.stateOf(channel)
    const notes = [closing && '[closed]', meeting && '[meeting]', oneLine(topic?.text ?? '', 60)]
    return [
      `${channel === view.channel ? '>' : ' '} ${partyTitleOf(party, channel)}`,
      count ? String(count) : '',
      notes.filter(Boolean).join(' '),
    ]
  })
  screen.tell(...asTable([['  Channel', 'Users', ''], ...(await Promise.all(rows))]))
}
