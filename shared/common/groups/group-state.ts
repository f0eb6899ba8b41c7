import type { GroupChannel } from '../model/channels'
import { groupIdOf, memberIn, type Group } from '../model/group'
import { placeChanges, type GroupChange, type PlacedChange } from './changes'
import { MemberList, type GroupMembership } from './membership'
import { validChanges } from './valid-changes'

const UNKNOWN_NAME = 'Unnamed group'

/** Stamps can be a few seconds apart, and a goodbye must not be hidden for that. */
const LAST_WORDS_MS = 10_000

/** A group, with what it takes to write to it and to judge its lines. */
export interface GroupState extends Group, GroupMembership {
  /** The changes that count, in order. */
  changes: readonly PlacedChange[]
  /** The ids of the changes that no other one knows of. The next change comes after these. */
  latest: string[]
  /** The copy of the name that is in force, if we can read one. */
  nameCopy?: { givenBy: string; text: string }
}

function latestAmong(changes: readonly PlacedChange[]): string[] {
  const latest: PlacedChange[] = []
  for (const change of changes.toReversed())
    if (!latest.some(({ known }) => known.has(change.id))) latest.unshift(change)
  return latest.map(({ id }) => id)
}

/** The result depends only on which changes there are. It is undefined without the one that created the group. */
export function groupStateOf(channel: GroupChannel, all: readonly GroupChange[]): GroupState | undefined {
  const changes = validChanges(placeChanges(groupIdOf(channel), all))
  const naming = changes.findLast(({ act }) => act === 'create' || act === 'rename')
  if (!naming) return undefined
  const copies = changes.flatMap(({ name }) => (name?.text ? { givenBy: name.givenBy, text: name.text } : []))
  const nameCopy = copies.find(({ givenBy }) => givenBy === naming.id)
  return {
    channel,
    // Someone who was added while the group was being renamed has only the earlier name for now.
    name: (nameCopy ?? copies.at(-1))?.text ?? UNKNOWN_NAME,
    ...new MemberList(changes).membership,
    changes,
    latest: latestAmong(changes),
    nameCopy,
  }
}

export const toGroup = ({ channel, name, members, owner }: GroupState): Group => ({
  channel,
  name,
  members,
  owner,
})

export const hasBeenMember = (state: GroupState, sender: string): boolean =>
  memberIn(state, sender) !== undefined || state.leftAt.has(sender)

/** Whether a record with this sender and time is shown. A former member's lines end where they left. */
export const mayHaveSpoken = (state: GroupState, sender: string, time: number): boolean =>
  memberIn(state, sender) !== undefined || time <= (state.leftAt.get(sender) ?? -Infinity) + LAST_WORDS_MS

/** Whether this member should write a "keep": as the owner after someone has left, or because someone lacks the name. */
export function isKeepDue(state: GroupState, me: string): boolean {
  const { changes, members, nameCopy, owner } = state
  if (!memberIn(state, me)) return false
  const ours = changes.filter(({ by }) => by.sender === me)
  const isUnseenLeave = ({ id, act }: PlacedChange) =>
    act === 'leave' && !ours.some(({ known }) => known.has(id))
  const readers = new Set(
    changes.flatMap(({ name }) => (name?.givenBy === nameCopy?.givenBy && name?.readers) || []),
  )
  return (
    (owner === me && changes.some(isUnseenLeave)) ||
    (nameCopy !== undefined && members.some(({ sender }) => !readers.has(sender)))
  )
}
