import type { RuleState } from './acts'
import type { Noise } from './noises'

export type Barrier = 'closed' | 'full' | 'idle' | 'kicked' | 'banned'

/** Where we stand with a channel. It is "out" also while we are on our way in. */
export type Membership =
  | { state: 'out' | 'in' }
  /** The channel asks for a name first. */
  | { state: 'naming' }
  | { state: 'barred'; why: Barrier; text: string }

/** A channel's rules as they hold for us now. */
export interface ChannelStatus extends RuleState {
  membership: Membership
  /** Our name here, if it is not our handle. */
  alias?: string
  intro?: string
  mayClose: boolean
  mayRename: boolean
  /** The most lines of a file that may be sent. */
  readLimit?: number
  noises: readonly Noise[]
  /** When this changes, the channel's history reads differently. */
  edition: string
}

export const DEFAULT_CHANNEL_STATUS: ChannelStatus = {
  membership: { state: 'out' },
  mayClose: false,
  mayRename: false,
  noises: [],
  edition: '',
}

/** The first lines of a file, as many as the channel takes, and what to say about the rest. */
export function withinReadLimit(
  lines: readonly string[],
  limit = Infinity,
): { lines: string[]; warning?: string } {
  if (lines.length <= limit) return { lines: [...lines] }
  const warning = `This channel takes up to ${limit} lines of a file (readlim), so ${lines.length - limit} are left out.`
  return { lines: lines.slice(0, limit), warning }
}
