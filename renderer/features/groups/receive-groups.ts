import { DEFAULT_CHANNEL, isGroup } from '../../../shared/common/model/channels'
import { memberIn, type Group } from '../../../shared/common/model/group'
import type { Person } from '../../../shared/common/model/person'
import { isolateDirection } from '../../../shared/common/text/text'
import { canShowConversation } from '../../state/conversations'
import { contactOf, isIn } from '../../state/groups'
import { retuneAll } from '../../state/layout'
import { addNote } from '../../state/logs'
import { distinctNameOf } from '../../state/names'
import { peopleByKey, refreshContacts } from '../../state/people'
import { addConversation, saveState, useSavedState } from '../../state/saved-state'
import { isDisabledUser, isMe, setup, useStation } from '../../state/station'

const nameOf = (person: Person): string => isolateDirection(distinctNameOf(contactOf(person)))

/** Who can read a group matters to everyone in it, so these are told even about disabled users. */
function describeChanges(before: Group, now: Group): string[] {
  if (!isIn(now)) return []
  const added = now.members.filter(({ sender }) => !memberIn(before, sender) && !isMe(sender))
  const gone = before.members.filter(({ sender }) => !memberIn(now, sender))
  return [
    ...added.map(
      (member) => `${isMe(member.addedBy.sender) ? 'You' : nameOf(member.addedBy)} added ${nameOf(member)}.`,
    ),
    ...gone.map((member) => `${nameOf(member)} is no longer in the group.`),
    ...(now.name === before.name ? [] : [`The group is now called ${isolateDirection(now.name)}.`]),
  ]
}

/** Puts a group among the chats when the user is first in it. A disabled user cannot put one there. */
function listIfNew(group: Group): void {
  const { groupsMet } = useSavedState.getState()
  const addedBy = memberIn(group, setup().me.sender)?.addedBy
  const isMet = groupsMet.includes(group.channel)
  if (!addedBy && isMet) saveState({ groupsMet: groupsMet.filter((other) => other !== group.channel) })
  if (!addedBy || isMet || isDisabledUser(addedBy.sender)) return
  saveState({ groupsMet: [...groupsMet, group.channel] })
  addConversation(group.channel)
  if (!isMe(addedBy.sender)) addNote(group.channel, { tone: 'quiet', text: `${nameOf(addedBy)} added you.` })
}

export function receiveGroups(groups: Group[]): void {
  const before = useStation.getState().groups
  useStation.setState({ groups })
  for (const group of groups) {
    listIfNew(group)
    const earlier = before?.find(({ channel }) => channel === group.channel)
    for (const text of earlier ? describeChanges(earlier, group) : [])
      addNote(group.channel, { tone: 'quiet', text })
  }
  retuneAll((channel) => isGroup(channel) && !canShowConversation(channel), DEFAULT_CHANNEL)
  // The first list comes before the share has been reached, and the cards are read then anyway.
  if (before && groups.some(({ members }) => members.some(({ sender }) => !peopleByKey().has(sender))))
    void refreshContacts()
}
