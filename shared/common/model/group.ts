import { characterCount, formatNumber } from '../text/text'
import type { GroupChannel } from './channels'
import { Refusal } from './errors'
import { comparableHandle, tidyHandle } from './handles'
import { MAX_NAME_CHARACTERS } from './limits'
import type { Person } from './person'

export const MAX_GROUP_MEMBERS = 50

/** The most changes that a group can have. Each is a file that every member reads. */
export const MAX_GROUP_CHANGES = 1000

export const GROUP_LIMIT_TEXT = `A group can have up to ${formatNumber(MAX_GROUP_MEMBERS)} people, and that includes you.`

export interface GroupMember extends Person {
  /** When they were added, by the file server's clock. */
  since: number
  addedBy: Person
  /** For someone who has been added again, the start and the end of each earlier time in the group. */
  earlier: (readonly [number, number])[]
}

/** A private group as it is now. */
export interface Group {
  channel: GroupChannel
  name: string
  /** The longest-standing member comes first. */
  members: GroupMember[]
  /** The fingerprint of the one member who may remove others. It is absent once everyone has left. */
  owner?: string
}

export function groupNameProblem(name: string): string | undefined {
  const length = characterCount(tidyHandle(name))
  if (length === 0) return 'A group needs a name.'
  if (length <= MAX_NAME_CHARACTERS) return undefined
  return `A group's name can have up to ${MAX_NAME_CHARACTERS} characters; this one has ${length}.`
}

export const memberIn = ({ members }: Pick<Group, 'members'>, sender: string): GroupMember | undefined =>
  members.find((member) => member.sender === sender)

/** Whether the member was in the group at that time. A clock that was fast when they were added must not shut them out. */
export const wasInAt = ({ since, earlier }: GroupMember, time: number, now: number): boolean =>
  since <= time || since > now || earlier.some(([from, until]) => from <= time && time <= until)

export const groupIdOf = (channel: GroupChannel): string => channel.slice(channel.indexOf('.') + 1)

/**
 * The one group that a name or an id means. Throws a `Refusal` if there is none, or more than one. A group that we are
 * in comes before one that we have left.
 */
export function findGroup(typed: string, groups: readonly Group[], me: string): Group {
  const wanted = comparableHandle(typed)
  // Anyone can call a group by another's id, so ids come first.
  const withId = groups.find(({ channel }) => groupIdOf(channel) === wanted)
  const named = groups.filter(({ name }) => comparableHandle(name) === wanted)
  const current = named.filter((group) => memberIn(group, me))
  const [first, ...others] = withId ? [withId] : current.length > 0 ? current : named
  if (!first) throw new Refusal(`You are in no group called "${typed}". "cb group list" shows your groups.`)
  if (others.length === 0) return first
  const choices = [first, ...others].map(
    ({ channel, members }) => `  ${groupIdOf(channel)}  ${members.map(({ handle }) => handle).join(', ')}`,
  )
  throw new Refusal(
    [`More than one group is called "${typed}". Give the id of the one you mean:`, ...choices].join('\n'),
  )
}
