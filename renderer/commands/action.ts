/** One entry in a submenu that is made on the spot: a channel, a user, a theme. */
export interface Choice {
  label: string
  /** Shown at its right. */
  detail?: string
  /** For choices of which one is in force. */
  checked?: boolean
  run: () => unknown
}

/** What a command does: one thing, or one of several. A `run` may be async, and may throw to refuse. */
export type Action = ({ run: () => unknown; checked?: () => boolean } | { choices: () => Choice[] }) & {
  /** Gives the reason why the command cannot be used just now. */
  unavailable?: () => string | undefined
}
