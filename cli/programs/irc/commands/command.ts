import type { Client } from '../../../../shared/common/commands/client/client'
import type { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import type { Station } from '../../../../shared/node/station/station'
import type { ClientSession } from '../session/session'

export interface IrcCommandContext {
  session: ClientSession
  runner: Client
}

/** It has `run` if it is the same everywhere, and otherwise `irc` and perhaps `share`. */
export interface IrcCommand {
  /** What follows its name. It must have something if this does not start with a bracket. */
  usage: string
  summary: string
  run?: (context: IrcCommandContext, text: string) => unknown
  irc?: (context: IrcCommandContext & { irc: IrcNetwork }, text: string) => unknown
  share?: (context: IrcCommandContext & { station: Station }, text: string) => unknown
}

export const splitWords = (text: string): string[] => text.split(/\s+/).filter(Boolean)
