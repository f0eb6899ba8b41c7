import { createManifest, readManifest } from '../../storage/manifest'
import type { StationContext } from '../core/context'
import type { WriteProgress } from '../core/write-progress'

/** Makes sure that the folder is a share that we should write to, and gives its salt. */
export async function ensureManifest(
  { share, emit }: StationContext,
  progress: WriteProgress,
): Promise<string | undefined> {
  const before = progress.value
  const [manifest, { id, isMountPoint }] = await Promise.all([readManifest(share), share.describeFolder()])
  const salt = manifest.found ? manifest.salt : await createManifest(share)
  if (before.salt !== undefined && salt !== undefined && salt !== before.salt) {
    emit({
      type: 'notice',
      text: 'The shared folder has been emptied or replaced. Check that it is still the one that your colleagues use.',
    })
    emit({ type: 'replaced' })
  }
  // A manifest that another station is still writing has no salt yet, and says nothing about which share this is.
  if (salt !== before.salt || isMountPoint !== before.isMountPoint || id !== before.folder?.id)
    progress.update({ salt: salt ?? before.salt, isMountPoint, folder: { id, seenAt: Date.now() } })
  return salt
}
