// Finds out what this user may do with a folder of the share, by trying it.
import type { SharePath } from '../../common/format/share-paths'
import { isDenied, type Share } from '../share/share'
import { probeName } from '../storage/probe'

export const GRANT_ACCESS_FIX =
  'Let this user, or a group of theirs, read that folder, and read and write the folders in it: see "The share" in the admin guide. If one of them is missing, the admin can make it with "cb init".'

export type FolderAccess = 'open' | 'read-only' | 'closed'

/** Whether permissions let `work` succeed. Any other failure says nothing about them, and is thrown. */
export const isPermitted = (work: Promise<unknown>): Promise<boolean> =>
  work.then(
    () => true,
    (error: unknown) => {
      if (isDenied(error)) return false
      throw error
    },
  )

/** For a folder that does not exist yet, this gives the access to the one in which it would be made. */
export async function accessTo(share: Share, folder: SharePath): Promise<FolderAccess> {
  const listing = share.list(folder, /^$/)
  if (!(await isPermitted(listing))) return 'closed'
  if ((await listing).isMissing) return accessTo(share, folder.slice(0, -1))
  const path = [...folder, probeName()]
  if (!(await isPermitted(share.create(path, '')))) return 'read-only'
  await share.remove(path)
  return 'open'
}
