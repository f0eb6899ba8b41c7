import type { PrivateChannel } from '../../../shared/common/model/channels'
import { needsConfirming } from '../../state/conversations'
import { useSavedState } from '../../state/saved-state'
import { useStation } from '../../state/station'
import { Notice } from '../../ui/Notice'
import { TextButton } from '../../ui/TextButton'
import { askToConfirmKey } from './confirm-key'

/** Warns that the other person's handle has come back with a new key. */
export function PrivateNotice({ channel }: { channel: PrivateChannel }) {
  useSavedState(({ confirmed }) => confirmed)
  const isNewKey = useStation(() => needsConfirming(channel))
  return (
    <div data-help="help.private">
      {isNewKey && (
        <Notice text="You knew this handle with another key." isUrgent>
          <TextButton label="Check the key…" run={() => askToConfirmKey(channel)} />
        </Notice>
      )}
    </div>
  )
}
