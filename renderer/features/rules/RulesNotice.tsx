import { isAdmitted } from '../../../shared/common/rules/authority'
import { describeAudience } from '../../../shared/common/rules/audience'
import { isolateDirection } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { setKnocking, useChannelStatus, useModeration } from '../../state/channel-status'
import { useStation } from '../../state/station'
import { Notice } from '../../ui/Notice'
import { TextButton } from '../../ui/TextButton'
import { askForNameOnChannel, invite } from './rule-requests'

/** Says what a channel's rules keep the user from doing, and offers the next step. */
export function RulesNotice({ channel }: { channel: number }) {
  const status = useChannelStatus(channel)
  const me = useStation(({ setup }) => setup.me)
  const knocker = useModeration(({ knocking }) => knocking[channel])
  const { membership, meeting } = status
  const audienceNotice = describeAudience(meeting, me)

  function notice() {
    if (membership.state === 'naming')
      return (
        <Notice text="This channel asks for a name before you come in." isUrgent>
          <TextButton label="Choose one…" run={() => askForNameOnChannel(channel)} />
          <TextButton label="Use the usual one" run={() => api.setChannelName({ channel, name: '' })} />
        </Notice>
      )
    if (membership.state === 'barred') {
      const isWaiting = knocker?.sender === me.sender && membership.why === 'closed'
      return (
        <Notice
          text={isWaiting ? 'You have knocked. You come in as soon as someone invites you.' : membership.text}
          isUrgent
        >
          {membership.why === 'closed' ? (
            <TextButton
              label={isWaiting ? 'Knock again' : 'Knock'}
              run={() => api.rule({ channel, act: { act: 'knock' } })}
            />
          ) : (
            membership.why !== 'banned' && (
              <TextButton
                label={membership.why === 'full' ? 'Try again' : 'Come back'}
                run={() => api.enterChannel(channel)}
              />
            )
          )}
        </Notice>
      )
    }
    if (knocker && !isAdmitted(status, knocker))
      return (
        <Notice text={`${isolateDirection(knocker.handle)} is knocking.`} isUrgent>
          <TextButton label="Invite" run={() => invite(channel, knocker)} />
          <TextButton label="Not now" run={() => setKnocking(channel, undefined)} />
        </Notice>
      )
    return audienceNotice !== undefined && <Notice text={audienceNotice} isUrgent />
  }
  return (
    <div data-help={meeting ? 'help.meetings' : 'help.rules'} aria-live="polite">
      {notice()}
    </div>
  )
}
