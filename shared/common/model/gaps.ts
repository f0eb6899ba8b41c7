import { isPrivate, twoDigits, type Channel } from './channels'

/** Why one file or folder could not be read, while the share itself was there. */
export type FileProblem = 'missing' | 'forbidden' | 'link' | 'in use' | 'damaged'

/** With "junk", the reader gave up on the rest of a file. The causes after it cost single lines. */
export type GapCause = FileProblem | 'junk' | 'damaged lines' | 'newer format' | 'scrambled'

/** A part of the share that a read could not cover. Any lines in it are absent from the result. */
export interface Gap {
  /** Absent for the folder that holds all the private conversations. */
  channel?: Channel
  day?: string
  /** The file or folder, as a path in the share with "/" between its names. */
  path: string
  cause: GapCause
}

/** Stands in for the last day of a channel whose folder cannot be listed. */
export const UNKNOWN_DAY = 'unknown'

/** A read may report the same gap more than once. */
export type OnGap = (gap: Gap) => void

/** The channel's rules hide a line, or the user has disabled its sender, or it is sealed to other keys than ours. */
export type HiddenBy = 'rules' | 'user' | 'seal'

export type OnHidden = (channel: Channel, by: HiddenBy) => void

const CAUSES: Record<GapCause, string> = {
  missing: 'has disappeared',
  forbidden: 'may not be read with your permissions',
  link: 'is a symbolic link or something else that CB Radio does not open',
  'in use': 'is in use by another program',
  damaged: 'is damaged',
  junk: 'has too much in it that is not chat',
  'damaged lines': 'has lines that are damaged or do not belong there',
  'newer format': 'has lines that need a newer CB Radio',
  scrambled: 'has scrambled lines that you do not have the password for',
}

function placeOf({ channel }: Gap): string {
  if (channel === undefined) return 'your private conversations'
  return isPrivate(channel) ? 'a private conversation' : `channel ${twoDigits(channel)}`
}

export const describeGap = (gap: Gap): string =>
  `Lines of ${placeOf(gap)} may be missing, because ${gap.path} in the shared folder ${CAUSES[gap.cause]}.`

/** Whether the user may not read any of a channel. An "access" event says so too. */
export const isForbiddenChannel = ({ channel, day, cause }: Gap): boolean =>
  cause === 'forbidden' && channel !== undefined && day === undefined

/** Passes each gap on only the first time. */
export function onceEach(onGap: OnGap): OnGap {
  const seen = new Set<string>()
  return (gap) => {
    const key = `${gap.path} ${gap.cause}`
    if (seen.has(key)) return
    seen.add(key)
    onGap(gap)
  }
}
