import type { Rule } from '../../../shared/common/rules/acts'
import { isAmong } from '../../../shared/common/rules/authority'
import { describeRule } from '../../../shared/common/rules/describe'
import type { ChannelStatus } from '../../../shared/common/rules/channel-status'
import { isolateDirection } from '../../../shared/common/text/text'
import { announce } from '../../state/screen-reader'
import { channelStatusOf, setChannelStatus, setKnocking } from '../../state/channel-status'
import { displayTitleOf } from '../../state/channel-titles'
import { showNote } from '../../state/feedback'
import { currentChannel } from '../../state/layout'
import { addNote, rereadLog } from '../../state/logs'
import { markRead } from '../../state/unread'
import { setup } from '../../state/station'

export function receiveChannelStatus(channel: number, status: ChannelStatus): void {
  const before = channelStatusOf(channel)
  setChannelStatus(channel, status)
  if (status.historyVersion !== before.historyVersion) {
    markRead(channel)
    rereadLog(channel)
  }
  const tell = (text: string) => addNote(channel, { tone: 'info', text })
  if (status.membership.state === 'in' && before.membership.state !== 'in' && status.intro) tell(status.intro)
  if (status.alias !== undefined && status.alias !== before.alias)
    tell(`Here you are called ${isolateDirection(status.alias)}.`)
  if (before.meeting && !status.meeting) addNote(channel, { tone: 'quiet', text: 'The meeting is over' })
}

export function receiveRule(rule: Rule): void {
  const { channel, act, by } = rule
  const text = act.act === 'unlead' || act.act === 'end' ? undefined : describeRule(rule, isolateDirection)
  if (text === undefined) return
  if (act.act === 'knock') setKnocking(channel, by)
  addNote(channel, { tone: 'quiet', text, about: by.sender })
  if (channel === currentChannel()) announce(text)
  else if (act.act === 'invite' && isAmong(act.people, setup().me))
    showNote(`${isolateDirection(by.handle)} invites you to ${isolateDirection(displayTitleOf(channel))}.`)
}
