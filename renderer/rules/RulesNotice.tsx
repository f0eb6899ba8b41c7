import { isAdmitted } from '../../shared/common/rules/authority'
import { describeReach } from '../../shared/common/rules/audience'
import { isolate } from '../../shared/common/text/text'
import { api } from '../api'
import { useRadio } from '../radio/store'
import { Choice, Notice } from '../windows/Notice'
import { askForName, invite } from './actions'
import { setKnocking, useRoom, useRules } from './store'

/** Says what a channel's rules keep us from, and offers the way on. */
export function RulesNotice({ channel }: { channel: number }) {
  const room = useRoom(channel)
  const me = useRadio(({ setup }) => setup.me)
  const knocker = useRules(({ knocking }) => knocking[channel])
  const { membership: seat, meeting } = room
  const reach = describeReach(meeting, me)

  function notice() {
    if (seat.state === 'naming')
      return (
        <Notice text="This channel asks for a name before you come in." isUrgent>
          <Choice label="Choose one…" run={() => askForName(channel)} />
          <Choice label="Use the usual one" run={() => api.setChannelName({ channel, name: '' })} />
        </Notice>
      )
    if (seat.state === 'barred') {
      const isWaiting = knocker?.sender === me.sender && seat.why === 'closed'
      return (
        <Notice
          text={isWaiting ? 'You have knocked. You come in as soon as someone invites you.' : seat.text}
          isUrgent
        >
          {seat.why === 'closed' ? (
            <Choice
              label={isWaiting ? 'Knock again' : 'Knock'}
              run={() => api.rule({ channel, act: { act: 'knock' } })}
            />
          ) : (
            seat.why !== 'banned' && (
              <Choice
                label={seat.why === 'full' ? 'Try again' : 'Come back'}
                run={() => api.enterChannel(channel)}
              />
            )
          )}
        </Notice>
      )
    }
    if (knocker && !isAdmitted(room, knocker))
      return (
        <Notice text={`${isolate(knocker.handle)} is knocking.`} isUrgent>
          <Choice label="Invite" run={() => invite(channel, knocker)} />
          <Choice label="Not now" run={() => setKnocking(channel, undefined)} />
        </Notice>
      )
    return reach !== undefined && <Notice text={reach} isUrgent />
  }
  return (
    <div data-help={meeting ? 'help.meetings' : 'help.rules'} aria-live="polite">
      {notice()}
    </div>
  )
}
