import type { PrivateChannel } from '../../../shared/common/model/channels'
import { needsConfirming } from '../../state/conversations'
import { useSavedState } from '../../state/saved-state'
import { useStation } from '../../state/station'
import { Notice } from '../../ui/Notice'
import { TextButton } from '../../ui/TextButton'
import { askToConfirmKey } from './confirm-key'

/** Warns that the other person could be taken for someone else. */
export function PrivateNotice({ channel }: { channel: PrivateChannel }) {
  useSavedState(({ confirmed }) => confirmed)
  const isNewKey = useStation(() => needsConfirming(channel))
  return (
    <div data-help="help.private">
      {isNewKey && (
        <Notice text="Another key has had this name or handle too." isUrgent>
          <TextButton label="Check the key…" run={() => askToConfirmKey(channel)} />
        </Notice>
      )}
    </div>
  )
}
