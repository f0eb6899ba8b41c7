import {
  DEFAULT_CHANNEL,
  isPartyTo,
  privateChannel,
  type PrivateChannel,
} from '../../shared/common/model/channels'
import { comparableHandle } from '../../shared/common/model/handles'
import type { Person } from '../../shared/common/model/line'
import { draftOf, editDraft } from './drafts'
import { showRefusal } from './feedback'
import { focusTransmitLine } from './focus'
import { retuneAll, thisWindow, tune } from './layout'
import { markRead } from './logs'
import { peerOf } from './people'
import { saveState, useSavedState } from './saved-state'
import { ifOff, isDisabledUser, isMe, setup, useStation } from './station'

export const channelWith = ({ sender }: Person): PrivateChannel => privateChannel(setup().me.sender, sender)

/** False after a change of identity, and for a disabled user. */
export const canShowConversation = (channel: PrivateChannel): boolean =>
  isPartyTo(channel, setup().me.sender) && !isDisabledUser(peerOf(channel).sender)

export function talkTo(person: Person): void {
  const reason = ifOff('Private')()
  if (reason !== undefined) showRefusal(reason)
  else if (!person.via) tune(channelWith(person))
  // A caller has no key, so there is no conversation to open.
  else editDraft(thisWindow(), { text: `/msg "${person.handle}" ${draftOf(thisWindow()).text}` })
  focusTransmitLine()
}

/** It comes back with its next line, and has its history. */
export function closeConversation(channel: PrivateChannel): void {
  markRead(channel)
  saveState({ conversations: useSavedState.getState().conversations.filter((other) => other !== channel) })
  retuneAll((other) => other === channel, DEFAULT_CHANNEL)
}

/** Whether another key had their handle first, and the user has not yet accepted this one. */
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
