// Who is in a group after some changes, and what each of them may do.
import { GROUP_LIMIT_TEXT, MAX_GROUP_MEMBERS, memberIn, type Group, type GroupMember } from '../model/group'
import { personOf } from '../model/person'
import { leaversIn, type GroupChange, type PlacedChange } from './changes'

export interface GroupMembership extends Pick<Group, 'members' | 'owner'> {
  /** When each former member left or was removed, by fingerprint. */
  leftAt: ReadonlyMap<string, number>
}

export const NOT_A_MEMBER = 'You are not in that group any more.'

/** Works out the membership one change at a time. Give it changes that all count, in the order of `placeChanges`. */
export class MemberList {
  private readonly members = new Map<string, GroupMember>()
  private readonly leftAt = new Map<string, number>()
  /** By fingerprint, the ids of the changes by which that person has left or been removed. */
  private readonly exits = new Map<string, string[]>()
  private readonly earlier = new Map<string, GroupMember['earlier']>()
  private creator?: string

  constructor(changes: readonly PlacedChange[] = []) {
    for (const change of changes) this.apply(change)
  }

  get membership(): GroupMembership {
    const { members, leftAt, creator = '' } = this
    const [longestStanding] = members.keys()
    return { members: [...members.values()], owner: members.has(creator) ? creator : longestStanding, leftAt }
  }

  apply(change: PlacedChange): void {
    const { members, leftAt, exits, earlier } = this
    const { id, act, by, people, time, known } = change
    this.creator ??= by.sender
    for (const person of act === 'create' ? [by, ...people] : act === 'add' ? people : []) {
      // Only someone who knew that a person was out can bring them back.
      if (members.has(person.sender) || exits.get(person.sender)?.some((exit) => !known.has(exit))) continue
      members.set(person.sender, {
        ...personOf(person),
        since: time,
        addedBy: by,
        earlier: earlier.get(person.sender) ?? [],
      })
      leftAt.delete(person.sender)
    }
    for (const sender of leaversIn(change)) {
      const member = members.get(sender)
      if (member) earlier.set(sender, [...member.earlier, [member.since, time]])
      members.delete(sender)
      leftAt.set(sender, Math.min(time, leftAt.get(sender) ?? time))
      exits.set(sender, [...(exits.get(sender) ?? []), id])
    }
  }
}

/** Why a change is not allowed, in words for its author. It is undefined if the change is allowed. */
export function whyNotChange(
  group: Pick<Group, 'members' | 'owner'>,
  { act, by, people }: Pick<GroupChange, 'act' | 'by' | 'people'>,
): string | undefined {
  if (act !== 'create' && !memberIn(group, by.sender)) return NOT_A_MEMBER
  if (act === 'create' || act === 'add') {
    const all = new Set([by, ...group.members, ...people].map(({ sender }) => sender))
    return all.size > MAX_GROUP_MEMBERS ? GROUP_LIMIT_TEXT : undefined
  }
  if (act !== 'remove') return undefined
  if (people.some(({ sender }) => sender === by.sender)) return 'You cannot remove yourself. Leave instead.'
  if (group.owner !== by.sender)
    return `Only the group's owner, "${memberIn(group, group.owner ?? '')?.handle ?? ''}", can remove people.`
  const stranger = people.find(({ sender }) => !memberIn(group, sender))
  return stranger && `"${stranger.handle}" is not in this group.`
}
