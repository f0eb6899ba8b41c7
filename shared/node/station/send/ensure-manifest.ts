import { NO_CHAT_LEFT, wholeShareError, type Share } from '../../share/share'
import { createManifest, readManifest } from '../../storage/manifest'
import type { StationContext } from '../core/context'
import type { WriteProgress } from '../core/write-progress'

async function lookAt(share: Share) {
  const [{ found, salt }, { id, isMountPoint }] = await Promise.all([
    readManifest(share),
    share.describeFolder(),
  ])
  return { found, salt, id, isMountPoint }
}

/** Makes sure that the folder is a share that we should write to, and gives its salt. */
export async function ensureManifest(
  { share, copy, emit }: StationContext,
  progress: WriteProgress,
): Promise<string | undefined> {
  const before = progress.value
  const look = await lookAt(share)
  const { id, isMountPoint } = look
  const isAsBefore = id === before.folder?.id && isMountPoint === before.isMountPoint
  // A drive can come or go in the middle of a look, so a change is believed only when a second look agrees. Some file
  // servers give a new id every time, and so disagreement alone must not stop us.
  const again = isAsBefore ? look : await lookAt(share)
  const isSteady = again.id === id && again.isMountPoint === isMountPoint
  if (!isSteady && !look.found && before.salt !== undefined) throw wholeShareError('ENOTCONN', NO_CHAT_LEFT)
  const salt = look.found ? look.salt : await createManifest(share)
  if (before.salt !== undefined && salt !== undefined && salt !== before.salt) {
    emit({
      type: 'notice',
      text: 'The shared folder has been emptied or replaced. Check that it is still the one that your colleagues use.',
    })
    copy?.forgetDays()
    emit({ type: 'replaced' })
  }
  // A manifest that another station is still writing has no salt yet, and says nothing about which share this is.
  if (salt !== undefined && salt !== before.salt) progress.update({ salt })
  if (isSteady && !isAsBefore) progress.update({ isMountPoint, folder: { id, seenAt: Date.now() } })
  return salt
}
