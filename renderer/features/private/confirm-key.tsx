import { isPrivate, type Channel } from '../../../shared/common/model/channels'
import { Refusal } from '../../../shared/common/model/errors'
import { isolateDirection } from '../../../shared/common/text/text'
import { needsConfirming } from '../../state/conversations'
import { peerOf } from '../../state/people'
import { saveState, useSavedState } from '../../state/saved-state'
import { confirm } from '../../ui/dialog/Confirm'

export function askToConfirmKey(channel: string): void {
  const { sender, handle } = peerOf(channel)
  confirm({
    title: `Is this ${isolateDirection(handle)}?`,
    topic: 'help.private',
    content: (
      <>
        <p>
          You knew this handle with another key. It may be a new PC, or someone else. Ask them to open Help ›
          About, and compare their key with this one.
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

/**
 * If the channel is private and the other person's key needs confirming, opens the confirmation dialog and throws a
 * `Refusal`.
 */
export function requireConfirmed(channel: Channel): void {
  if (!isPrivate(channel) || !needsConfirming(channel)) return
  askToConfirmKey(channel)
  throw new Refusal('Nothing was sent. Accept their new key first, and then press Enter again.')
}
