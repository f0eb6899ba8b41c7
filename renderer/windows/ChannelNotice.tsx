import type { PrivateChannel } from '../../shared/common/model/channels'
import { askForPassword, unscramble } from '../dialogs/scramble'
import { useLogs } from '../log/store'
import { askToConfirmKey } from '../private/confirm-key'
import { needsConfirming } from '../private/conversations'
import { useMemory } from '../radio/memory'
import { isDisabledUser, useIsEnabled, useRadio, useScrambling } from '../radio/store'
import { Choice, Notice } from './Notice'
import { tune } from './store'

/** Says why a window does not show all of its channel, and offers the remedy. */
export function ChannelNotice({ channel }: { channel: number }) {
  const scrambling = useScrambling(channel)
  const isEnabled = useIsEnabled(channel)
  const unreadableFrom = useLogs((logs) => logs[channel]?.unreadableFrom)
  const hasUnreadable = useRadio(() => unreadableFrom?.some((sender) => !isDisabledUser(sender)))
  const enterPassword = <Choice label="Enter password…" run={() => askForPassword(channel)} />

  return (
    <div data-help={isEnabled ? 'help.scrambling' : 'help.channels'}>
      {!isEnabled ? (
        <Notice text="This channel is disabled, so you do not receive it." isUrgent>
          <Choice label="Enable" run={() => tune(channel)} />
        </Notice>
      ) : scrambling === 'locked' ? (
        <Notice text="Locked. Nothing is sent here until you give the password again." isUrgent>
          {enterPassword}
          <Choice label="Unscramble" run={() => unscramble(channel)} />
        </Notice>
      ) : (
        hasUnreadable && (
          <Notice
            text={`There is scrambled traffic here${scrambling === 'clear' ? '' : ' under another password'}.`}
          >
            {enterPassword}
          </Notice>
        )
      )}
    </div>
  )
}

export function PrivateNotice({ channel }: { channel: PrivateChannel }) {
  useMemory(({ confirmed }) => confirmed)
  const isNewKey = useRadio(() => needsConfirming(channel))
  return (
    <div data-help="help.private">
      {isNewKey && (
        <Notice text="You knew this handle with another key." isUrgent>
          <Choice label="Check the key…" run={() => askToConfirmKey(channel)} />
        </Notice>
      )}
    </div>
  )
}
