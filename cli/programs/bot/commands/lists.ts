// The commands that concern the user list and the ban list.
import { localDateTime } from '../../../../shared/common/text/dates'
import { Refusal } from '../../../../shared/common/model/errors'
import { addressOf, nickOf } from '../../../../shared/common/model/line'
import { wholeMask } from '../../../../shared/common/network/modes'
import { countOf } from '../../../../shared/common/text/text'
import { hashPassword } from '../../../../shared/node/crypto/password'
import type { ListFile } from '../list-file'
import {
  FRIEND,
  MASTER,
  NO_BAN,
  NO_DEBAN,
  NO_DEOP,
  NONE,
  numberUpTo,
  USER,
  USER_FORM,
  type Listed,
} from '../lists'
import { hasWholeFingerprint } from '../who'
import { command, isMask, type Call, type Command } from './command'

type Place = Pick<Listed, 'mask' | 'channelMask'>

function placeFor({ bot }: Call, target: string, channelMask: string): Place {
  const person = isMask(target) ? undefined : bot.personKnownAs(target)
  if (!isMask(target) && !person) throw new Refusal(`The bot has not seen ${target}. Give a mask.`)
  if (!/^[#&*][^\s:]*$/.test(channelMask)) throw new Refusal('A channel mask starts with # or *.')
  return { mask: person ? bot.keeper.maskFor(person) : wholeMask(target), channelMask }
}

const isAt = (entry: Listed, place: Place): boolean =>
  `${entry.mask} ${entry.channelMask}`.toLowerCase() === `${place.mask} ${place.channelMask}`.toLowerCase()

/** Nobody gives or takes more than they have themselves, on those channels. */
function requireRank(
  { bot, cause, level: own, isScript }: Call,
  { channelMask }: Place,
  ...levels: number[]
): void {
  const level = isScript || !cause.person ? own : bot.who.rightsOf(cause.person, channelMask).level
  if (level < Math.max(FRIEND, ...levels))
    throw new Refusal(`Your own level on ${channelMask} is too low for that.`)
}

const expiryIn = (seconds: string): number | undefined =>
  ['', '-1', '0'].includes(seconds)
    ? undefined
    : Math.ceil(Date.now() / 1000) + numberUpTo(1e9, 'time in seconds', seconds)

async function addUser(
  call: Call,
  target: string,
  channelMask: string,
  level: string,
  protection: string,
  autoOp: string,
  time = '',
  password = '',
): Promise<string> {
  const place = placeFor(call, target, channelMask)
  const given = USER_FORM.read([place.mask, channelMask, level, protection || 0, autoOp || 0].join(':'))
  const hashed = password === '' ? undefined : await hashPassword(password)
  let isProvable = call.bot.parts.irc !== undefined || hasWholeFingerprint(place.mask)
  await call.bot.parts.lists.users.change((entries) => {
    const earlier = entries.find((entry) => isAt(entry, place))
    requireRank(call, place, given.level, earlier?.level ?? NONE)
    const entry = { ...given, expires: expiryIn(time), password: hashed ?? earlier?.password }
    isProvable ||= entry.password !== undefined
    return [...entries.filter((other) => other !== earlier), entry]
  })
  const warning = isProvable ? '' : ' On a share that counts only with a whole fingerprint or a password.'
  return `${place.mask} has level ${given.level} on ${channelMask}.${warning}`
}

export async function changeLevel(
  call: Call,
  target: string,
  channelMask: string,
  level: string,
): Promise<string> {
  const place = placeFor(call, target, channelMask)
  const { protection = 0, isAutoOp = false } =
    call.bot.parts.lists.users.entries.find((entry) => isAt(entry, place)) ?? {}
  return addUser(call, target, channelMask, level, String(protection), String(Number(isAutoOp)))
}

async function addShit(
  call: Call,
  target: string,
  channelMask: string,
  level: string,
  time: string,
  reason: string,
): Promise<string> {
  const { keeper, channels, parts } = call.bot
  const place = placeFor(call, target, channelMask)
  requireRank(call, place)
  if ([...channels].some((channel) => keeper.protectionOf(channel, place.mask) >= NO_BAN))
    throw new Refusal(`${target} is protected.`)
  const entry = {
    ...place,
    level: numberUpTo(NO_DEBAN, 'level', level),
    expires: expiryIn(time),
    reason: reason.replace(/\s+/g, ' '),
  }
  await parts.lists.shit.change((entries) => [...entries.filter((other) => !isAt(other, place)), entry])
  for (const channel of channels) keeper.lookOver(channel)
  return `${place.mask} is in the ban list, at level ${entry.level} on ${channelMask}.`
}

async function remove<T extends Listed>(
  call: Call,
  list: ListFile<T>,
  target: string,
  channelMask: string,
  rankOf: (entry: T) => number,
): Promise<string> {
  const place = placeFor(call, target, channelMask)
  await list.change((entries) => {
    const entry = entries.find((each) => isAt(each, place))
    if (!entry) throw new Refusal(`${place.mask} on ${channelMask} is not in the list.`)
    requireRank(call, place, rankOf(entry))
    return entries.filter((other) => other !== entry)
  })
  return `${place.mask} on ${channelMask} is removed.`
}

function listed<T extends Listed>(entries: readonly T[], more: (entry: T) => string): string[] {
  const rows = entries.map((entry) => {
    const { mask, channelMask, level, expires } = entry
    return `${mask} on ${channelMask}: level ${level}${more(entry)}${expires === undefined ? '' : `, until ${localDateTime(expires * 1000)}`}`
  })
  return rows.length > 0 ? rows : ['The list is empty.']
}

function privateCaller({ cause: { person, channel } }: Call) {
  if (!person || channel !== undefined)
    throw new Refusal(
      'That is taken only in private. If it was your password, everyone has seen it: change it.',
    )
  return person
}

async function ident(call: Call, password: string): Promise<string> {
  const { who, keeper, channels } = call.bot
  const person = privateCaller(call)
  await who.identify(person, password)
  for (const channel of channels) keeper.lookOver(channel)
  return `You are known, at level ${who.rightsOf(person).level}.`
}

async function setPassword(call: Call, typed: string): Promise<string> {
  const { who, parts } = call.bot
  const person = privateCaller(call)
  const password = typed === 'NONE' ? undefined : await hashPassword(typed)
  const own = who.entriesOf(person)
  if (password === undefined && !parts.irc && own.some(({ mask }) => !hasWholeFingerprint(mask)))
    throw new Refusal('On a share you would lose your level, since your mask has no whole fingerprint.')
  await parts.lists.users.change((entries) =>
    entries.map((entry) => (own.some((each) => isAt(entry, each)) ? { ...entry, password } : entry)),
  )
  who.accept(person, password === undefined ? [] : [password])
  return password === undefined ? 'You have no password now.' : 'Your password is changed.'
}

function spying(on: boolean): Command['run'] {
  return ({ bot, cause: { person } }) => {
    if (person && on) bot.spies.set(addressOf(person), person)
    else if (person) bot.spies.delete(addressOf(person))
    return on ? "You get a copy of the bot's private messages." : 'You get no more copies.'
  }
}

export const LIST_COMMANDS: Record<string, Command> = {
  adduser: command(
    FRIEND,
    `NICK|MASK CHANNELS LEVEL [PROTECTION] [AUTO-OP] [SECONDS] [PASSWORD]`,
    `Put someone in the user list, at level 0 to ${MASTER}, with protection 0 to ${NO_DEOP}`,
    addUser,
  ),
  addshit: command(
    FRIEND,
    'NICK|MASK CHANNELS LEVEL [SECONDS] [REASON]',
    'Put someone in the ban list: 1 no op, 2 kick and ban, 3 also no deban',
    addShit,
  ),
  deluser: command(
    FRIEND,
    'NICK|MASK CHANNELS',
    'Take someone out of the user list',
    (call, target, channels) =>
      remove(call, call.bot.parts.lists.users, target, channels, ({ level }) => level),
  ),
  delshit: command(
    FRIEND,
    'NICK|MASK CHANNELS',
    'Take someone out of the ban list',
    (call, target, channels) => remove(call, call.bot.parts.lists.shit, target, channels, () => NONE),
  ),
  userlist: command(FRIEND, '', 'Show the user list', ({ bot }) =>
    listed(
      bot.parts.lists.users.entries,
      ({ protection, isAutoOp, password }) =>
        `, protection ${protection}${isAutoOp ? ', auto-op' : ''}${password ? ', password' : ''}`,
    ),
  ),
  shitlist: command(FRIEND, '', 'Show the ban list', ({ bot }) =>
    listed(bot.parts.lists.shit.entries, ({ reason }) => reason && `, ${reason}`),
  ),
  load: command(FRIEND, '', 'Read the lists again', async ({ bot }) => {
    const { users, shit, aliases } = bot.parts.lists
    await Promise.all([users.load(), shit.load(), aliases.load()])
    return `Read ${countOf(users.entries.length, 'user')}.`
  }),
  save: command(FRIEND, '', 'Write the user list as the bot has it', async ({ bot }) => {
    await bot.parts.lists.users.save()
    return `Saved ${countOf(bot.parts.lists.users.entries.length, 'user')}.`
  }),
  ident: command(NONE, 'PASSWORD', 'Prove who you are. Only in private', ident),
  password: command(USER, 'PASSWORD|NONE', 'Change your password. Only in private', setPassword),
  spymessage: command(
    FRIEND,
    '',
    "Get a copy of the bot's private messages, but for passwords",
    spying(true),
  ),
  rspymessage: command(USER, '', 'Stop getting those copies', spying(false)),
  spylist: command(
    USER,
    '',
    'List who gets those copies',
    ({ bot }) =>
      `Spying: ${[...bot.spies.values()].map(({ handle }) => nickOf(handle)).join(' ') || 'nobody'}`,
  ),
}
