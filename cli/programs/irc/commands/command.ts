import type { ClientCommandRunner } from '../../../../shared/common/commands/client/runner'
import type { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import type { Station } from '../../../../shared/node/station/station'
import type { ClientSession } from '../session/session'

export interface IrcCommandContext {
  session: ClientSession
  /** Runs the commands that the desktop app has too. */
  runner: ClientCommandRunner
}

/**
 * A command that works the same on IRC and on a share has `run`. Any other has `irc`, and `share` too if it works on
 * a share.
 */
export interface IrcCommand {
  /** The arguments, as help shows them. Whatever is not in square brackets is required. */
  usage: string
  summary: string
  run?: (context: IrcCommandContext, text: string) => unknown
  irc?: (context: IrcCommandContext & { irc: IrcNetwork }, text: string) => unknown
  share?: (context: IrcCommandContext & { station: Station }, text: string) => unknown
}

export const splitWords = (text: string): string[] => text.split(/\s+/).filter(Boolean)
