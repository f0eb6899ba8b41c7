import { isPrivate, twoDigits, type Channel } from './channels'

/** Why one file or folder could not be read, while the share itself was there. */
export type FileProblem = 'missing' | 'forbidden' | 'in use' | 'damaged'

export type GapCause = FileProblem

/** A part of the share that a read could not cover. Any lines in it are absent from the result. */
export interface Gap {
  /** Absent for the folder that holds all the private conversations. */
  channel?: Channel
  day?: string
  /** The file or folder, as a path in the share with "/" between its names. */
  path: string
  cause: GapCause
}

const CAUSES: Record<GapCause, string> = {
  missing: 'has disappeared',
  forbidden: 'may not be read with your permissions',
  'in use': 'is in use by another program',
  damaged: 'is damaged',
}

function placeOf({ channel }: Gap): string {
  if (channel === undefined) return 'your private conversations'
  return isPrivate(channel) ? 'a private conversation' : `channel ${twoDigits(channel)}`
}

export const describeGap = (gap: Gap): string =>
  `Lines of ${placeOf(gap)} may be missing, because ${gap.path} in the shared folder ${CAUSES[gap.cause]}.`
