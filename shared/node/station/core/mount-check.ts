// A share whose drive is not mounted can leave an empty folder at its path. That folder must not pass for a share in
// which nobody has spoken: nothing is written to it, and reading it fails.
import { NO_CHAT_LEFT, wholeShareError, withList, type FolderFacts, type Share } from '../../share/share'
import type { ShareAsSeen } from './write-progress'

/**
 * Whether a folder with no chat in it is the one that a mount used to cover. Such a folder is older than our last
 * sight of the share. A folder that someone has emptied is the same folder, and one that was made anew is younger.
 */
function isBareMountPoint(now: FolderFacts, before: ShareAsSeen): boolean {
  if (before.isMountPoint && !now.isMountPoint) return true
  return before.folder !== undefined && now.id !== before.folder.id && now.changedAt < before.folder.seenAt
}

/** Gives a share whose listings fail if the chat that this profile has seen there has gone. */
export function withMountCheck(share: Share, lastSeen: () => ShareAsSeen): Share {
  let hasSeenChat = lastSeen().salt !== undefined
  return withList(share, async (folder, ...options) => {
    const listing = await share.list(folder, ...options)
    hasSeenChat ||= !listing.hasNoChat
    if (!listing.hasNoChat || !hasSeenChat) return listing
    if (isBareMountPoint(await share.describeFolder(), lastSeen()))
      throw wholeShareError('ENOTCONN', 'its drive is not mounted')
    // The top folder can still be listed, so that a writer can start the share anew after it has been emptied.
    if (folder.length > 0) throw wholeShareError('ENOTCONN', NO_CHAT_LEFT)
    return listing
  })
}
