import { shareError } from '../../share/share'
import { createManifest, readManifest } from '../../storage/manifest'
import type { StationContext } from '../core/context'
import type { WriteProgress } from '../core/write-progress'

/** Makes sure that the folder is a share that we should write to, and gives its salt. */
export async function ensureManifest(
  { share, emit }: StationContext,
  progress: WriteProgress,
): Promise<string | undefined> {
  const before = progress.value
  const [manifest, isMountPoint] = await Promise.all([readManifest(share), share.isMountPoint()])
  if (manifest.isEmpty && before.isMountPoint && !isMountPoint)
    throw shareError('ENOTCONN', 'its drive is not mounted')

  const salt = manifest.found ? manifest.salt : await createManifest(share)
  if (before.salt !== undefined && salt !== undefined && salt !== before.salt) {
    emit({
      type: 'notice',
      text: 'The shared folder has been emptied or replaced. Check that it is still the one that your colleagues use.',
    })
  }
  if (salt !== before.salt || isMountPoint !== before.isMountPoint) progress.update({ salt, isMountPoint })
  return salt
}
