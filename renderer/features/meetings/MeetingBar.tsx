import { isAmong, isChair } from '../../../shared/common/rules/authority'
import { describePeople } from '../../../shared/common/rules/describe'
import { isolateDirection } from '../../../shared/common/text/text'
import { useChannelStatus } from '../../state/channel-status'
import { useStation } from '../../state/station'
import { TextButton } from '../../ui/TextButton'
import { setHandRaised } from './hand'

/** Shows who leads the meeting and who may speak. */
export function MeetingBar({ channel }: { channel: number }) {
  const { meeting, membership } = useChannelStatus(channel)
  const me = useStation(({ setup }) => setup.me)
  if (!meeting) return null
  const { leader, listenOnly, floor, hands, conference, sign } = meeting
  const isHandUp = isAmong(hands, me)
  const facts = [
    ['Leader', describePeople([leader], isolateDirection)],
    ['Floor', listenOnly ? describePeople(floor, isolateDirection) || 'the chair only' : 'everyone'],
    ['Hands', describePeople(hands, isolateDirection)],
    ['Conference', describePeople(conference, isolateDirection)],
    ['Door', sign && isolateDirection(sign)],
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
      {membership.state === 'in' && !isChair(meeting, me) && (
        <TextButton
          label={isHandUp ? 'Lower hand' : 'Raise hand'}
          run={() => setHandRaised(channel, !isHandUp)}
        />
      )}
    </div>
  )
}
