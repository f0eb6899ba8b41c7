import { isolateDirection } from '../../../shared/common/text/text'
import { displayNameOf } from '../../state/names'
import { peerOf } from '../../state/people'
import { saveState, useSavedState } from '../../state/saved-state'
import { confirm } from '../../ui/dialog/Confirm'

export function askToConfirmKey(channel: string): void {
  const { sender } = peerOf(channel)
  confirm({
    title: `Is this ${isolateDirection(displayNameOf(peerOf(channel)))}?`,
    topic: 'help.private',
    content: (
      <>
        <p>
          Another key has had this name or handle too. This may be a new PC, or someone else. Ask them to open
          Help › About, and compare their key with this one.
        </p>
        <dl>
          <dt>Key</dt>
          <dd className="fingerprint">{sender}</dd>
        </dl>
      </>
    ),
    verb: 'Accept this key',
    run: () => saveState({ confirmed: [...useSavedState.getState().confirmed, sender] }),
  })
}
