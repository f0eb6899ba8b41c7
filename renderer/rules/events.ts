import type { Rule } from '../../shared/common/rules/acts'
import { isAmong } from '../../shared/common/rules/authority'
import { describeRule } from '../../shared/common/rules/describe'
import type { ChannelStatus } from '../../shared/common/rules/channel-status'
import { isolate } from '../../shared/common/text/text'
import { speak } from '../log/Announcer'
import { addNote, markRead, rereadLog } from '../log/store'
import { setup } from '../radio/store'
import { titleOf } from '../radio/titles'
import { notify } from '../windows/notify'
import { currentChannel } from '../windows/store'
import { roomOf, setKnocking, useRules } from './store'

export function takeRoom(channel: number, room: ChannelStatus): void {
  const before = roomOf(channel)
  useRules.setState(({ rooms }) => ({ rooms: { ...rooms, [channel]: room } }))
  if (room.edition !== before.edition) {
    markRead(channel)
    rereadLog(channel)
  }
  const tell = (text: string) => addNote(channel, { tone: 'info', text })
  if (room.membership.state === 'in' && before.membership.state !== 'in' && room.intro) tell(room.intro)
  if (room.alias !== undefined && room.alias !== before.alias)
    tell(`Here you are called ${isolate(room.alias)}.`)
  if (before.meeting && !room.meeting) addNote(channel, { tone: 'quiet', text: 'The meeting is over' })
}

export function takeRule(rule: Rule): void {
  const { channel, act, by } = rule
  const text = act.act === 'unlead' || act.act === 'end' ? undefined : describeRule(rule, isolate)
  if (text === undefined) return
  if (act.act === 'knock') setKnocking(channel, by)
  addNote(channel, { tone: 'quiet', text, about: by.sender })
  if (channel === currentChannel()) speak(text)
  else if (act.act === 'invite' && isAmong(act.people, setup().me))
    notify(`${isolate(by.handle)} invites you to ${isolate(titleOf(channel))}.`)
}
