import './meeting.css'
import { isAmong, isChair } from '../../shared/common/rules/authority'
import { listOf } from '../../shared/common/rules/describe'
import { isolate } from '../../shared/common/text/text'
import { useRadio } from '../radio/store'
import { useRoom } from '../rules/store'
import { Choice } from '../windows/Notice'
import { toggleHand } from './actions'

/** Who leads, and who may speak. */
export function MeetingBar({ channel }: { channel: number }) {
  const { meeting, membership: seat } = useRoom(channel)
  const me = useRadio(({ setup }) => setup.me)
  if (!meeting) return null
  const { leader, listenOnly, floor, hands, conference, sign } = meeting
  const isHandUp = isAmong(hands, me)
  const facts = [
    ['Leader', listOf([leader], isolate)],
    ['Floor', listenOnly ? listOf(floor, isolate) || 'the chair only' : 'everyone'],
    ['Hands', listOf(hands, isolate)],
    ['Conference', listOf(conference, isolate)],
    ['Door', sign && isolate(sign)],
  ]
  return (
    <div className="meeting-bar" role="group" aria-label="Meeting" data-help="help.meetings">
      <dl>
        {facts
          .filter(([, value]) => value !== '')
          .map(([name, value]) => (
            <div key={name} title={value}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
      {seat.state === 'in' && !isChair(meeting, me) && (
        <Choice label={isHandUp ? 'Lower hand' : 'Raise hand'} run={() => toggleHand(channel, !isHandUp)} />
      )}
    </div>
  )
}
