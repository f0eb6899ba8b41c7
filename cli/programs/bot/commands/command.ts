import type { Bot, Cause } from '../bot'

/** One use of a command. */
export interface Call {
  bot: Bot
  cause: Cause
  /** The caller's, on the channel if there is one. A script has the highest. */
  level: number
  isScript?: boolean
  /** Only for a command that needs one. */
  channel: number
}

export interface Command {
  /** Its arguments, but for the channel. One in brackets may be left out, and the last takes the rest of the line. */
  usage: string
  summary: string
  level: number
  needsChannel?: boolean
  /** It concerns IRC servers, and has no meaning on a share. */
  isForIrc?: true
  /** A text or a list of them that it gives, now or later, is the answer. */
  run: (call: Call, ...args: string[]) => unknown
  /** For a script's command, which has no usage to count them by. */
  argumentCount?: number
}

export const command = (level: number, usage: string, summary: string, run: Command['run']): Command => ({
  level,
  usage,
  summary,
  run,
})

export const onChannel = (...parts: Parameters<typeof command>): Command => ({
  ...command(...parts),
  needsChannel: true,
})

export const forIrc = (...parts: Parameters<typeof command>): Command => ({
  ...command(...parts),
  isForIrc: true,
})

export const isMask = (text: string): boolean => /[!@*?]/.test(text)
