// The commands that act on a channel.
import { localDateTime } from '../../../../shared/common/text/dates'
import { Refusal } from '../../../../shared/common/model/errors'
import { addressOf, nickOf, type Person } from '../../../../shared/common/model/line'
import { describeModes, parseModes, SHARE_MODES, wholeMask } from '../../../../shared/common/network/modes'
import { countOf } from '../../../../shared/common/text/text'
import { matchesWildcards } from '../../../../shared/common/text/wildcards'
import {
  FRIEND,
  LEVELS,
  NO_BAN,
  NO_DEBAN,
  NO_DEOP,
  NO_KICK,
  NO_OP,
  PROTECTIONS,
  TRUSTED,
  USER,
} from '../lists'
import { command, isMask, onChannel, type Call, type Command } from './command'

const MAX_BAN_SECONDS = 10 * 365 * 86_400

const nameOf = ({ bot, channel }: Call): string => bot.network.nameOf(channel)

function personOn(call: Call, nick: string): Person {
  const person = call.bot.personCalled(nick, call.channel)
  if (!person) throw new Refusal(`${nick} is not on ${nameOf(call)}.`)
  return person
}

function maskFor(call: Call, target: string): string {
  if (!isMask(target))
    return call.bot.keeper.maskFor(call.bot.personKnownAs(target) ?? personOn(call, target))
  if (call.level < TRUSTED) throw new Refusal('Only a trusted user may give a mask.')
  return wholeMask(target)
}

/** Those whom a nick or a mask names, less any who are protected from this. */
function targetsOf(call: Call, target: string, protection: number): Person[] {
  const { bot, channel } = call
  const mask = isMask(target) ? maskFor(call, target) : undefined
  const named =
    mask === undefined
      ? [personOn(call, target)]
      : bot.peopleOn(channel).filter((person) => matchesWildcards(mask, addressOf(person)))
  const open = named.filter(
    (person) =>
      person.sender !== bot.network.me.sender &&
      bot.who.rightsOf(person, nameOf(call)).protection < protection,
  )
  if (open.length === 0)
    throw new Refusal(
      named.length === 0 ? `Nobody on ${nameOf(call)} matches that.` : `${target} is protected.`,
    )
  return open
}

function secondsIn(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_BAN_SECONDS) return Number(text)
  throw new Refusal('Give the time as a number of seconds.')
}

async function ban(call: Call, target: string, time?: string): Promise<void> {
  const [mask, seconds] = [maskFor(call, target), time === undefined ? undefined : secondsIn(time)]
  if (call.bot.keeper.protectionOf(call.channel, mask) >= NO_BAN) throw new Refusal(`${target} is protected.`)
  await call.bot.bans.set(call.channel, mask, seconds)
}

const kick = (call: Call, people: Person[], reason: string): Promise<void> =>
  call.bot.keeper.kick(
    call.channel,
    people,
    reason || `Asked for by ${call.cause.person?.handle ?? 'a script'}`,
  )

async function banAndKick(
  call: Call,
  target: string,
  time: string | undefined,
  reason: string,
): Promise<void> {
  const people = targetsOf(call, target, NO_KICK)
  await ban(call, target, time)
  await kick(call, people, reason)
}

async function deban(call: Call, target: string): Promise<void> {
  const { bot, channel } = call
  const person = isMask(target) ? undefined : bot.personKnownAs(target)
  const wanted = isMask(target) ? maskFor(call, target) : undefined
  const isMeant = (mask: string) =>
    wanted
      ? matchesWildcards(wanted, mask)
      : matchesWildcards(mask, person ? addressOf(person) : `${target}!?@?`)
  const masks = [
    ...new Set([...bot.network.modesOf(channel).bans, ...bot.bans.on(channel).map(({ mask }) => mask)]),
  ].filter(isMeant)
  const forGood = bot.who
    .on(bot.parts.lists.shit.entries, nameOf(call))
    .filter(({ level }) => level >= NO_DEBAN)
  if (masks.length === 0) throw new Refusal(`No ban on ${nameOf(call)} matches ${target}.`)
  if (forGood.some(({ mask }) => masks.includes(mask)))
    throw new Refusal('That ban is in the ban list for good. delshit takes it out.')
  for (const mask of masks) await bot.bans.lift(channel, mask)
}

async function op(call: Call, nick: string): Promise<void> {
  const person = personOn(call, nick)
  if ((call.bot.who.shitOf(person, nameOf(call))?.level ?? 0) >= NO_OP)
    throw new Refusal(`${nick} is in the ban list.`)
  await call.bot.keeper.setOperator(call.channel, person, true)
}

async function deop(call: Call, target: string): Promise<void> {
  const { keeper, network } = call.bot
  const operators = targetsOf(call, target, NO_DEOP).filter(({ handle }) =>
    network.modesOf(call.channel).operators.includes(nickOf(handle)),
  )
  if (operators.length === 0) throw new Refusal(`${target} is no operator.`)
  for (const person of operators) await keeper.setOperator(call.channel, person, false)
}

async function mode(call: Call, modes: string): Promise<void> {
  const { keeper } = call.bot
  const kept = parseModes(modes).find(({ on, letter }) => !on && keeper.keptOn(call.channel).includes(letter))
  if (kept) throw new Refusal(`Mode ${kept.letter} is kept. Change that with keep.`)
  await keeper.setModes(call.channel, modes)
}

async function keep(call: Call, text: string): Promise<string> {
  const modes = text.replace(/^[+-]$|^\+/, '')
  if (!/^[a-z]{0,20}$/i.test(modes) || /[ovb]/.test(modes))
    throw new Refusal('Give the letters of the modes, such as nt, or - for none.')
  const strange = call.bot.parts.irc
    ? undefined
    : Array.from(modes).find((letter) => !SHARE_MODES.includes(letter))
  if (strange !== undefined)
    throw new Refusal(`Mode ${strange} has no meaning on a share. Of those that can be kept, it has i and m.`)
  await call.bot.keeper.keep(call.channel, modes)
  return `Kept on ${nameOf(call)}: ${modes || 'nothing'}`
}

async function topic(call: Call, text: string): Promise<string | undefined> {
  const { network, keeper } = call.bot
  if (text === '')
    return `The topic of ${nameOf(call)}: ${(await network.topic(call.channel))?.text || 'there is none'}`
  if (keeper.lockedTopicOf(call.channel) !== undefined) throw new Refusal('The topic is locked.')
  if (call.bot.mayAnswer(call.cause))
    await network.say(call.channel, { kind: 'topic', text, beep: false, color: false, origin: 'bot' })
  return undefined
}

async function invite({ bot, channel }: Call, nick: string): Promise<void> {
  const person = bot.personCalled(nick) ?? (bot.parts.irc && { handle: nick, sender: nick })
  if (!person) throw new Refusal(`${nick} is not on the air.`)
  await bot.network.rule(channel, { act: 'invite', people: [person] })
}

function describeRights(call: Call, person: Person): string {
  const { level, protection, isAutoOp } = call.bot.who.rightsOf(person, nameOf(call))
  const shit = call.bot.who.shitOf(person, nameOf(call))
  const facts = [
    `level ${level} (${LEVELS[level] ?? ''})`,
    `protection ${PROTECTIONS[protection] ?? ''}`,
    isAutoOp && 'auto-op',
    shit && `ban list level ${shit.level}`,
  ]
  return `${addressOf(person)} on ${nameOf(call)}: ${facts.filter(Boolean).join(', ')}`
}

function names(call: Call): string {
  const { operators, voiced } = call.bot.network.modesOf(call.channel)
  const nicks = call.bot.peopleOn(call.channel).map(({ handle }) => nickOf(handle))
  return `On ${nameOf(call)}: ${nicks.map((nick) => (operators.includes(nick) ? '@' : voiced.includes(nick) ? '+' : '') + nick).join(' ')}`
}

function banlist({ bot, channel }: Call): string[] {
  const rows = bot.network.modesOf(channel).bans.map((mask) => {
    const { until } = bot.bans.on(channel).find((each) => each.mask === mask) ?? {}
    return until === undefined ? mask : `${mask}, until ${localDateTime(until)}`
  })
  return rows.length > 0 ? rows : ['Nobody is banned.']
}

const stats = (call: Call): string => {
  const { bot, channel } = call
  const kept = `kept: ${bot.keeper.keptOn(channel) || 'none'}${bot.keeper.lockedTopicOf(channel) === undefined ? '' : '; the topic is locked'}`
  return `${nameOf(call)}: ${countOf(bot.peopleOn(channel).length, 'user')}. ${describeModes(bot.network.modesOf(channel))}; ${kept}`
}

export const CHANNEL_COMMANDS: Record<string, Command> = {
  action: onChannel(USER, 'TEXT', 'Have the bot do something', (call, text) =>
    call.bot.send(nameOf(call), { kind: 'action', text }, call.cause),
  ),
  ban: onChannel(USER, 'NICK|MASK', 'Ban someone', (call, target) => ban(call, target)),
  banlist: onChannel(USER, '', 'List the bans', banlist),
  channels: command(
    FRIEND,
    '',
    'List the channels that the bot is on',
    ({ bot }) => `On ${[...bot.channels].map((each) => bot.network.nameOf(each)).join(' ') || 'no channel'}`,
  ),
  cycle: onChannel(FRIEND, '', 'Leave the channel and join it again', ({ bot, channel }) =>
    bot.keeper.cycle(channel),
  ),
  deban: onChannel(USER, 'NICK|MASK', 'Lift a ban', deban),
  deop: onChannel(USER, 'NICK|MASK', 'Take operator status away', deop),
  invite: onChannel(USER, 'NICK', 'Invite someone', invite),
  join: command(FRIEND, 'CHANNEL [KEY]', 'Join a channel', ({ bot }, name, key) =>
    bot.keeper.join(bot.network.channelCalled(name), key),
  ),
  keep: onChannel(FRIEND, 'MODES', 'Keep these modes on, or with - none', keep),
  kick: onChannel(USER, 'NICK|MASK [REASON]', 'Put someone off the channel', (call, target, reason) =>
    kick(call, targetsOf(call, target, NO_KICK), reason),
  ),
  kickban: onChannel(USER, 'NICK|MASK [REASON]', 'Ban and kick', (call, target, reason) =>
    banAndKick(call, target, undefined, reason),
  ),
  lock: onChannel(FRIEND, '', 'Put the topic back whenever it is changed', async ({ bot, channel }) => {
    bot.keeper.lockTopic(channel, (await bot.network.topic(channel))?.text ?? '')
    return 'The topic is locked.'
  }),
  mode: onChannel(FRIEND, 'MODES', 'Set modes', mode),
  names: onChannel(USER, '', 'List who is there', names),
  op: onChannel(USER, 'NICK', 'Give operator status', op),
  part: onChannel(FRIEND, '', 'Leave the channel', ({ bot, channel }) => bot.keeper.part(channel)),
  say: onChannel(USER, 'TEXT', 'Have the bot say something', (call, text) =>
    call.bot.send(nameOf(call), { text }, call.cause),
  ),
  stats: onChannel(FRIEND, '', "Show the channel's size, modes and bans", stats),
  tban: onChannel(USER, 'NICK|MASK SECONDS', 'Ban for a while', ban),
  tkban: onChannel(USER, 'NICK|MASK SECONDS [REASON]', 'Ban for a while, and kick', banAndKick),
  topic: onChannel(USER, '[TEXT]', 'Show or set the topic', topic),
  unlock: onChannel(FRIEND, '', 'Let the topic be changed', ({ bot, channel }) => {
    bot.keeper.lockTopic(channel, undefined)
    return 'The topic is unlocked.'
  }),
  who: onChannel(
    USER,
    '',
    'Show your own rights',
    (call) => call.cause.person && describeRights(call, call.cause.person),
  ),
  whois: onChannel(FRIEND, 'NICK', "Show someone's address and rights", (call, nick) =>
    describeRights(call, personOn(call, nick)),
  ),
}
