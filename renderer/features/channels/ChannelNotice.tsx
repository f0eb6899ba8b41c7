import { tune } from '../../state/layout'
import { useLogs } from '../../state/logs'
import { isDisabledUser, useIsEnabled, useScrambling, useStation } from '../../state/station'
import { Notice } from '../../ui/Notice'
import { TextButton } from '../../ui/TextButton'
import { askForEarlierPassword, askForPassword, stopScrambling } from './scrambling'

/** Says why a window does not show all of its channel, and offers the remedy. */
export function ChannelNotice({ channel }: { channel: number }) {
  const scrambling = useScrambling(channel)
  const isEnabled = useIsEnabled(channel)
  const unreadableFrom = useLogs((logs) => logs[channel]?.unreadableFrom)
  const hasUnreadable = useStation(() => unreadableFrom?.some((sender) => !isDisabledUser(sender)))
  const enterPassword = <TextButton label="Enter password…" run={() => askForPassword(channel)} />

  return (
    <div data-help={isEnabled ? 'help.scrambling' : 'help.channels'}>
      {!isEnabled ? (
        <Notice text="This channel is disabled, so you do not receive it." isUrgent>
          <TextButton label="Enable" run={() => tune(channel)} />
        </Notice>
      ) : scrambling === 'locked' ? (
        <Notice text="Locked. Nothing is sent here until you give the password again." isUrgent>
          {enterPassword}
          <TextButton label="Unscramble" run={() => stopScrambling(channel)} />
        </Notice>
      ) : (
        hasUnreadable && (
          <Notice
            text={
              scrambling === 'clear'
                ? 'There are scrambled lines here, which need a password.'
                : 'There are scrambled lines here under another password.'
            }
          >
            <span className="choices">
              {enterPassword}
              {scrambling === 'scrambled' && (
                <TextButton label="Add an earlier password…" run={() => askForEarlierPassword(channel)} />
              )}
            </span>
          </Notice>
        )
      )}
    </div>
  )
}
