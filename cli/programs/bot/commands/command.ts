import type { Trigger } from '../core/trigger'

/** One use of a command. */
export interface CommandCall<Dependencies> {
  /** The parts of the bot that the command uses. Each file of commands declares which those are. */
  bot: Dependencies
  trigger: Trigger
  /** The level of whoever gave the command, on the channel if there is one. A script has the highest level. */
  level: number
  isScript?: boolean
  /** This is 0 unless the command needs a channel. */
  channel: number
}

/** What help and the docs say about a command. */
export interface BotCommandInfo {
  /** The arguments after the channel. An argument in brackets is optional, and the last takes the rest of the line. */
  usage: string
  summary: string
  level: number
  needsChannel?: boolean
  /** The command concerns IRC servers, and has no meaning on a share. */
  isForIrc?: true
}

export interface BotCommand<Dependencies> extends BotCommandInfo {
  /** If this returns a string or an array of strings, or a promise of either, that is sent as the answer. */
  run: (call: CommandCall<Dependencies>, ...args: string[]) => unknown
  /** Set for a script's command, whose arguments cannot be counted from its usage. */
  argumentCount?: number
}

export const botCommand = <Dependencies>(
  level: number,
  usage: string,
  summary: string,
  run: BotCommand<Dependencies>['run'],
): BotCommand<Dependencies> => ({ level, usage, summary, run })

export const botChannelCommand: typeof botCommand = (...args) => ({
  ...botCommand(...args),
  needsChannel: true,
})

export const botServerCommand: typeof botCommand = (...args) => ({ ...botCommand(...args), isForIrc: true })

export const isMask = (text: string): boolean => /[!@*?]/.test(text)
