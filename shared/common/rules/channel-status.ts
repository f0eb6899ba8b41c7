import type { RuleState } from './acts'
import type { Noise } from './noises'

/** Why we are kept out of a channel. */
export type BarredReason = 'closed' | 'full' | 'idle' | 'kicked' | 'banned'

/** Whether we are on a channel. The state stays "out" until it has been decided whether we may come in. */
export type Membership =
  | { state: 'out' | 'in' }
  /** The channel asks for a name first. */
  | { state: 'naming' }
  | { state: 'barred'; why: BarredReason; text: string }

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
  /**
   * Changes when the rules hide past lines or show them again. The front end must then reload the history that it
   * shows.
   */
  historyVersion: string
}

export const DEFAULT_CHANNEL_STATUS: ChannelStatus = {
  membership: { state: 'out' },
  mayClose: false,
  mayRename: false,
  noises: [],
  historyVersion: '',
}

/** Cuts a file's lines to the channel's limit, with a warning for the user if any are left out. */
export function withinReadLimit(
  lines: readonly string[],
  limit = Infinity,
): { lines: string[]; warning?: string } {
  if (lines.length <= limit) return { lines: [...lines] }
  const warning = `This channel takes up to ${limit} lines of a file (readlim), so ${lines.length - limit} are left out.`
  return { lines: lines.slice(0, limit), warning }
}
