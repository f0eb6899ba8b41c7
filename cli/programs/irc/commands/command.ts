import type { Client } from '../../../../shared/common/commands/client/client'
import type { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import type { Station } from '../../../../shared/node/station/station'
import type { Chat } from '../chat'

export interface Context {
  chat: Chat
  client: Client
}

/** It has `run` if it is the same everywhere, and otherwise `irc` and perhaps `share`. */
export interface Command {
  /** What follows its name. It must have something if this does not start with a bracket. */
  usage: string
  summary: string
  run?: (context: Context, text: string) => unknown
  irc?: (context: Context & { irc: IrcNetwork }, text: string) => unknown
  share?: (context: Context & { station: Station }, text: string) => unknown
}

export const words = (text: string): string[] => text.split(/\s+/).filter(Boolean)
