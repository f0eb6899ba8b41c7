import {
  DEFAULT_CHANNEL,
  isGroup,
  isPartyTo,
  privateChannel,
  type PrivateChannel,
} from '../../shared/common/model/channels'
import { comparableHandle } from '../../shared/common/model/handles'
import { hasTakenHandle } from '../../shared/common/model/people'
import type { Person } from '../../shared/common/model/person'
import { draftOf, editDraft } from './drafts'
import { showRefusal } from './feedback'
import { focusTransmitLine } from './focus'
import { areGroupsOn, groupOf, isIn, membersOf } from './groups'
import { retuneAll, thisWindow, tune } from './layout'
import { displayNameOf, othersCalled } from './names'
import { peerOf, peopleByKey } from './people'
import { saveState, useSavedState } from './saved-state'
import { unavailableIfOff, isDisabledUser, isMe, setup, useStation } from './station'
import { markRead } from './unread'

export const channelWith = ({ sender }: Person): PrivateChannel => privateChannel(setup().me.sender, sender)

/** False if the conversation belongs to an identity that we no longer use, or if the other person is disabled. */
export function canShowConversation(channel: PrivateChannel): boolean {
  // A window that was left on a group stays there until the groups are known.
  if (isGroup(channel))
    return areGroupsOn() && (!useStation.getState().groups || groupOf(channel) !== undefined)
  return isPartyTo(channel, setup().me.sender) && !isDisabledUser(peerOf(channel).sender)
}

export function talkTo(person: Person): void {
  const reason = unavailableIfOff('Private')()
  if (reason !== undefined) showRefusal(reason)
  else if (!person.via) tune(channelWith(person))
  // A telnet caller has no key and so no private conversation. Start a /msg command instead.
  else editDraft(thisWindow(), { text: `/msg "${person.handle}" ${draftOf(thisWindow()).text}` })
  focusTransmitLine()
}

/** The private chats in the list, the one with the newest line first. */
export function listedConversations(): PrivateChannel[] {
  const { conversations, lastLineAt } = useSavedState.getState()
  return conversations.filter(canShowConversation).sort((a, b) => (lastLineAt[b] ?? 0) - (lastLineAt[a] ?? 0))
}

/** Takes a conversation off the list. It comes back, with its history, when its next line arrives. */
export function closeConversation(channel: PrivateChannel): void {
  markRead(channel)
  saveState({ conversations: useSavedState.getState().conversations.filter((other) => other !== channel) })
  retuneAll((other) => other === channel, DEFAULT_CHANNEL)
}

/**
 * Whether a person could be taken for someone else, and the user has not yet accepted their key. A handle
 * belongs to the key that was first seen with it. Names are not pinned, so a shared name is in doubt for both keys.
 */
export function needsConfirming(peer: Person): boolean {
  if (isMe(peer.sender) || useSavedState.getState().confirmed.includes(peer.sender)) return false
  const hasSameHandle = (other: Person | undefined) =>
    other !== undefined && comparableHandle(other.handle) === comparableHandle(peer.handle)
  const { people } = useStation.getState()
  const first = people.find(hasSameHandle)
  const isNewKeyOfPeer = (sender: string) =>
    hasSameHandle(peopleByKey().get(sender)) ||
    people.some((pin) => pin.sender === sender && hasSameHandle(pin))
  return (
    (first !== undefined && first.sender !== peer.sender) ||
    !othersCalled(displayNameOf(peer), peer.sender).every(isNewKeyOfPeer)
  )
}

/** The first of those who would read a line in this conversation, and who could be taken for someone else. */
export function unconfirmedIn(channel: PrivateChannel): Person | undefined {
  if (!isGroup(channel)) return [peerOf(channel)].find(needsConfirming)
  // The station goes by the pins alone, and the user must be asked about every key that it would refuse.
  const isRefused = ({ sender }: Person) =>
    !isMe(sender) &&
    !useSavedState.getState().confirmed.includes(sender) &&
    hasTakenHandle(sender, useStation.getState().people)
  return (isIn(groupOf(channel)) ? membersOf(channel) : []).find(
    (member) => needsConfirming(member) || isRefused(member),
  )
}
