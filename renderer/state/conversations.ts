import {
  DEFAULT_CHANNEL,
  isPartyTo,
  privateChannel,
  type PrivateChannel,
} from '../../shared/common/model/channels'
import { comparableHandle } from '../../shared/common/model/handles'
import type { Person } from '../../shared/common/model/person'
import { draftOf, editDraft } from './drafts'
import { showRefusal } from './feedback'
import { focusTransmitLine } from './focus'
import { retuneAll, thisWindow, tune } from './layout'
import { markRead } from './logs'
import { peerOf } from './people'
import { saveState, useSavedState } from './saved-state'
import { unavailableIfOff, isDisabledUser, isMe, setup, useStation } from './station'

export const channelWith = ({ sender }: Person): PrivateChannel => privateChannel(setup().me.sender, sender)

/** False if the conversation belongs to an identity that we no longer use, or if the other person is disabled. */
export const canShowConversation = (channel: PrivateChannel): boolean =>
  isPartyTo(channel, setup().me.sender) && !isDisabledUser(peerOf(channel).sender)

export function talkTo(person: Person): void {
  const reason = unavailableIfOff('Private')()
  if (reason !== undefined) showRefusal(reason)
  else if (!person.via) tune(channelWith(person))
  // A telnet caller has no key and so no private conversation. Start a /msg command instead.
  else editDraft(thisWindow(), { text: `/msg "${person.handle}" ${draftOf(thisWindow()).text}` })
  focusTransmitLine()
}

/** Takes a conversation off the list. It comes back, with its history, when its next line arrives. */
export function closeConversation(channel: PrivateChannel): void {
  markRead(channel)
  saveState({ conversations: useSavedState.getState().conversations.filter((other) => other !== channel) })
  retuneAll((other) => other === channel, DEFAULT_CHANNEL)
}

/**
 * Whether the other person's handle was first seen with another key, and the user has not yet accepted the new key.
 */
export function needsConfirming(channel: PrivateChannel): boolean {
  const { sender, handle } = peerOf(channel)
  const first = useStation
    .getState()
    .people.find((other) => comparableHandle(other.handle) === comparableHandle(handle))
  return (
    first !== undefined &&
    first.sender !== sender &&
    !isMe(sender) &&
    !useSavedState.getState().confirmed.includes(sender)
  )
}
