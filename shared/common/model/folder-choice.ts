/**
 * What a folder's path means on another PC.
 * - everywhere: the same folder.
 * - drive-letter, mounted: it is on the network, or may be, but other PCs can have it under another path.
 * - this-pc: it seems to be on this PC's own disk.
 */
export type Reach = 'everywhere' | 'drive-letter' | 'mounted' | 'this-pc'

/** What a look at a folder has shown, before it is used as the share. */
export interface FolderFindings {
  /** The full path. */
  directory: string
  hasChat: boolean
  hasOtherFiles: boolean
  reach: Reach
  /** If it has no chat, a folder directly inside it, or above it, that has. */
  nearby?: string
}
