// IRC's channel modes, and what they stand for among our channel rules.
import { Refusal } from '../model/errors'
import { nickOf, type Person } from '../model/person'
import type { Act, RuleState } from '../rules/acts'
import { isAmong } from '../rules/authority'

export interface ModeChange {
  on: boolean
  letter: string
  value?: string
}

export interface ChannelModes {
  /** The letters that are on, such as "im". */
  flags: string
  /** `operators` and `voiced` hold nicks, and `bans` holds masks. */
  operators: string[]
  voiced: string[]
  bans: string[]
}

/** The mode letters that have a meaning on a share. */
export const SHARE_MODES = 'imovb'

export const MODE_HELP = [
  '+ turns a mode on, and - turns it off.',
  'i       Invited people only. On a share: the channel is closed',
  'm       Only operators and voices are heard. On a share: listen-only',
  'o NICK  Operator. On a share: the leader if it is you, or else an assistant',
  'v NICK  Voice. On a share: has the floor',
  'b MASK  Ban, such as Pest!*@*. On a share the host is the fingerprint',
  'On IRC only: p private, s secret, a anonymous, t only operators set the topic,',
  'n no lines from outside, l NUMBER limit, k WORD key.',
]

const usuallyTakesValue = ({ letter, on }: ModeChange): boolean =>
  'ovbk'.includes(letter) || (letter === 'l' && on)

/** Parses changes such as "+o-m Ann". */
export function parseModes(text: string, takesValue = usuallyTakesValue): ModeChange[] {
  const words = text.trim().split(/\s+/)
  const changes: ModeChange[] = []
  let on = true
  for (let word = words.shift(); word; word = words.shift()) {
    for (const letter of word) {
      if (letter === '+' || letter === '-') on = letter === '+'
      else changes.push(takesValue({ letter, on }) ? { on, letter, value: words.shift() } : { on, letter })
    }
  }
  return changes
}

export function spellModes(changes: readonly ModeChange[]): string {
  const letters = changes.map(
    ({ on, letter }, at) => (on === changes[at - 1]?.on ? '' : on ? '+' : '-') + letter,
  )
  return [letters.join(''), ...changes.flatMap(({ value }) => value ?? [])].join(' ')
}

export function modesIn({ closing, meeting }: RuleState): ChannelModes {
  const nicks = (people: readonly Person[] = []) => people.map(({ handle }) => nickOf(handle))
  return {
    flags: `${closing ? 'i' : ''}${meeting?.listenOnly ? 'm' : ''}`,
    operators: nicks(meeting && [meeting.leader, ...meeting.assistants]),
    voiced: nicks(meeting?.floor),
    bans: meeting?.bans ?? [],
  }
}

export function modeChangesBetween(before: ChannelModes, after: ChannelModes): ModeChange[] {
  const listed = ({ flags, operators, voiced, bans }: ChannelModes) => [
    ...Array.from(flags),
    ...Object.entries({ o: operators, v: voiced, b: bans }).flatMap(([letter, values]) =>
      values.map((value) => letter + value),
    ),
  ]
  const only = (these: ChannelModes, those: ChannelModes, on: boolean) =>
    listed(these)
      .filter((item) => !listed(those).includes(item))
      .map((item) => ({ on, letter: item.charAt(0), value: item.slice(1) || undefined }))
  return [...only(before, after, false), ...only(after, before, true)]
}

export const describeModes = ({ flags, operators, bans }: ChannelModes): string =>
  [
    `Modes: ${flags === '' ? 'none' : `+${flags}`}`,
    operators.length > 0 && `operators: ${operators.join(' ')}`,
    bans.length > 0 && `bans: ${bans.join(' ')}`,
  ]
    .filter(Boolean)
    .join('; ')

/** "Pest" stands for "Pest!*@*". */
export const wholeMask = (mask: string): string =>
  mask.includes('!') ? mask : mask.includes('@') ? `*!${mask}` : `${mask}!*@*`

interface ModeSetting {
  state: RuleState
  me: Person
  lease: number
  /** Finds a person on the channel by nick. Throws a `Refusal` if that fails. */
  personCalled: (nick: string) => Person
  close: () => Act
}

/** The act that carries out a change of mode on a share, or undefined if the mode is already as asked. */
export function actForModeChange({ on, letter, value }: ModeChange, setting: ModeSetting): Act | undefined {
  const { closing, meeting } = setting.state
  if (!SHARE_MODES.includes(letter))
    throw new Refusal(
      `Mode ${letter} has no meaning on a share. The modes there are ${Array.from(SHARE_MODES).join(', ')}.`,
    )
  if (letter === 'i')
    return on === (closing !== undefined) ? undefined : on ? setting.close() : { act: 'open' }
  if (letter === 'm')
    return on === (meeting?.listenOnly ?? false)
      ? undefined
      : on
        ? { act: 'listen', people: [] }
        : { act: 'discuss' }
  if (value === undefined) throw new Refusal(`Mode ${letter} needs ${letter === 'b' ? 'a mask' : 'a nick'}.`)
  if (letter === 'b') {
    if (value.length > 90) throw new Refusal('That mask is too long. A mask can have up to 90 characters.')
    return { act: 'ban', mask: wholeMask(value), on }
  }
  const holders = [meeting?.leader ?? [], meeting?.assistants ?? [], meeting?.floor ?? []].flat()
  const person =
    (on ? undefined : holders.find(({ handle }) => nickOf(handle) === value)) ?? setting.personCalled(value)
  const changed = (people: readonly Person[] = []) => [
    ...people.filter((other) => !isAmong([person], other)),
    ...(on ? [person] : []),
  ]
  if (letter === 'v' && !meeting?.listenOnly) throw new Refusal('Everyone has the floor. Set +m first.')
  if (letter === 'v') return { act: 'listen', people: changed(meeting?.floor) }
  if (meeting && isAmong([meeting.leader], person)) return on ? undefined : { act: 'unlead' }
  return !meeting && on && isAmong([setting.me], person)
    ? { act: 'lead', lease: setting.lease }
    : { act: 'assist', people: changed(meeting?.assistants) }
}
