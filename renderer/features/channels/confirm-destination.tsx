// The questions that come before a line is sent, if it might reach someone whom the user does not mean.
import { NOT_A_MEMBER } from '../../../shared/common/groups/membership'
import { isPrivate, type Channel } from '../../../shared/common/model/channels'
import { Refusal } from '../../../shared/common/model/errors'
import { unconfirmedIn } from '../../state/conversations'
import { editDraft } from '../../state/drafts'
import { attempt } from '../../state/feedback'
import { isOutOf } from '../../state/groups'
import { thisWindow } from '../../state/layout'
import { logOf } from '../../state/logs'
import { isDisabledUser, isOn, isScrambled, onShareOrIdentityChange } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { askToConfirmKey } from '../private/confirm-key'
import { askForPassword } from './scrambling'

/** For each channel where the user has chosen to talk in the clear, the version of its log at that time. */
const agreedAt = new Map<Channel, number>()

onShareOrIdentityChange(() => agreedAt.clear())

/** Whether others are talking scrambled on a channel where the user's own lines would not be. */
export const isClearAmongScrambled = (channel: Channel): boolean =>
  !isPrivate(channel) &&
  !isScrambled(channel) &&
  logOf(channel).unreadableFrom.some((sender) => !isDisabledUser(sender))

function SendInClear({ channel, send }: { channel: number; send?: () => unknown }) {
  function agree(): void {
    agreedAt.set(channel, logOf(channel).version)
    closeDialog()
    if (send) attempt(send)
  }
  function enterPassword(): void {
    editDraft(thisWindow(), { problem: undefined })
    askForPassword(channel)
  }
  return (
    <Dialog title="Send without scrambling?" topic="help.scrambling">
      <p>
        Others are talking scrambled on this channel, and you have not given its password. Anyone who can open
        the shared folder can read what you send.
      </p>
      <div className="buttons">
        <button className="button" data-first-focus onClick={closeDialog}>
          Cancel
        </button>
        <button className="button" onClick={agree}>
          {send ? 'Send not scrambled' : 'Allow it'}
        </button>
        {isOn('Scrambling') && (
          <button className="button primary" onClick={enterPassword}>
            Enter password…
          </button>
        )}
      </div>
    </Dialog>
  )
}

/**
 * If there is a question to ask first, opens its dialog and throws a `Refusal`.
 * @param send Tries again, once the user has chosen to send in the clear.
 */
export function requireConfirmed(channel: Channel, send?: () => unknown): void {
  if (isOutOf(channel)) throw new Refusal(NOT_A_MEMBER)
  if (isPrivate(channel)) {
    const person = unconfirmedIn(channel)
    if (!person) return
    askToConfirmKey(person)
    throw new Refusal('Nothing was sent. Accept their new key first, and then press Enter again.')
  }
  if (!isClearAmongScrambled(channel) || agreedAt.get(channel) === logOf(channel).version) return
  showDialog(<SendInClear channel={channel} send={send} />)
  throw new Refusal('Nothing was sent yet, because others are talking scrambled here.')
}
