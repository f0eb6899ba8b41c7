import {
  DEFAULT_CHANNEL,
  isPartyTo,
  privateChannel,
  type PrivateChannel,
} from '../../shared/common/model/channels'
import { comparableHandle } from '../../shared/common/model/handles'
import type { Person } from '../../shared/common/model/line'
import { markRead } from '../log/store'
import { remember, useMemory } from '../radio/memory'
import { peerOf } from '../radio/people'
import { ifOff, isDisabledUser, isMe, setup, useRadio } from '../radio/store'
import { focusTransmitLine } from '../transmit-line/focus'
import { draftOf, editDraft } from '../transmit-line/store'
import { refuse } from '../windows/notify'
import { retuneAll, thisWindow, tune } from '../windows/store'

export const channelWith = ({ sender }: Person): PrivateChannel => privateChannel(setup().me.sender, sender)

/** False after a change of identity, and for a disabled user. */
export const isOpenToMe = (channel: PrivateChannel): boolean =>
  isPartyTo(channel, setup().me.sender) && !isDisabledUser(peerOf(channel).sender)

export function talkTo(person: Person): void {
  const reason = ifOff('Private')()
  if (reason !== undefined) refuse(reason)
  else if (!person.via) tune(channelWith(person))
  // A caller has no key, so there is no conversation to open.
  else editDraft(thisWindow(), { text: `/msg "${person.handle}" ${draftOf(thisWindow()).text}` })
  focusTransmitLine()
}

/** It comes back with its next line, and has its history. */
export function closeConversation(channel: PrivateChannel): void {
  markRead(channel)
  remember({ conversations: useMemory.getState().conversations.filter((other) => other !== channel) })
  retuneAll((other) => other === channel, DEFAULT_CHANNEL)
}

/** Whether another key had their handle first, and the user has not yet accepted this one. */
export function needsConfirming(channel: PrivateChannel): boolean {
  const { sender, handle } = peerOf(channel)
  const first = useRadio
    .getState()
    .people.find((other) => comparableHandle(other.handle) === comparableHandle(handle))
  return (
    first !== undefined &&
    first.sender !== sender &&
    !isMe(sender) &&
    !useMemory.getState().confirmed.includes(sender)
  )
}
