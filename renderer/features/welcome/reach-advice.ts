import type { Reach } from '../../../shared/common/model/folder-choice'

/** What the user should know about a folder's path before they give it to a colleague. */
export const REACH_ADVICE: Record<Reach, string | undefined> = {
  everywhere: undefined,
  'drive-letter':
    'The drive may have another letter on their computer. It must be a network drive, and not a disk in your own.',
  mounted: 'The same folder may have another path on their computer.',
  'this-pc':
    'This folder seems to be on your own computer. Colleagues can reach only one that is on the network.',
}
