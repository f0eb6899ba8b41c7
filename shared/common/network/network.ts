import type { Channel } from '../model/channels'
import type { Amendment, Change, Contact, Line, Person, Speech, Stamp, UnsentLine } from '../model/line'
import type { ChannelModes, ModeChange } from './modes'
import type { Act, Rule } from '../rules/acts'
import type { ChannelStatus } from '../rules/channel-status'

export interface Member extends Contact {
  /** The channels they are tuned to. */
  channels: number[]
  /** Their message, if they are away. */
  away?: string
  /** By channel, where its rules give them another name. */
  aliases?: Partial<Record<number, string>>
  /** When they came on the air, by their own clock. */
  since?: number
  /** A listener, a link or a bot. It keeps no channel closed, full or in use. */
  isProgram?: boolean
}

export const nameOn = ({ handle, aliases }: Member, channel: Channel): string =>
  (typeof channel === 'number' ? aliases?.[channel] : undefined) ?? handle

export interface Typist extends Person {
  channel: Channel
}

export type Connection =
  | { state: 'connecting' }
  | { state: 'online'; delayMs: number }
  /** Lines arrive, but ours wait. */
  | { state: 'read-only'; problem: string }
  | { state: 'offline'; problem: string }

/** A locked channel is scrambled, but its password has not been given since the start. */
export type Scrambling = 'clear' | 'scrambled' | 'locked'

export type ChannelAccess = 'open' | 'read-only' | 'forbidden'

export type NetworkEvent =
  /** New lines, ours included, each once and in order. */
  | { type: 'lines'; lines: Line[] }
  /** One can come before the line that it is about. */
  | { type: 'amended'; amendments: Amendment[] }
  /** A scrambled line went by that we have no password for. */
  | { type: 'unreadable'; channel: Channel; sender: string }
  /** Lines of ours that are safe in the outbox. */
  | { type: 'queued'; lines: UnsentLine[] }
  /** Lines of ours that have left the outbox. */
  | { type: 'sent'; ids: string[] }
  /** How many bytes of an attachment have been copied to or from the share. Without `done`, that is over. */
  | { type: 'transfer'; blob: string; done?: number }
  | { type: 'joined' | 'left'; channel: number; person: Person; reason?: string }
  /** They have left the network, and so every channel. A share tells of each channel as well. */
  | { type: 'quit'; person: Person; reason: string }
  | { type: 'modes'; channel: number; by: Person; changes: ModeChange[] }
  /** CTCP. The usual ones have been answered already. */
  | { type: 'query'; channel: Channel; person: Person; text: string; isAnswer: boolean }
  | { type: 'renamed'; channel: number; person: Person; formerHandle: string }
  /** A rule that counts has just been made. */
  | { type: 'ruled'; rule: Rule }
  | { type: 'status'; channel: number; status: ChannelStatus }
  | { type: 'roster'; members: Member[] }
  | { type: 'typing'; typists: Typist[] }
  | { type: 'connection'; connection: Connection }
  | { type: 'access'; channel: Channel; access: ChannelAccess }
  | { type: 'notice'; text: string }

export interface HistoryBatch {
  /** Oldest first, and as they were first said. */
  lines: Line[]
  /** Those written in this stretch. They may be about older lines. */
  amendments: Amendment[]
  /** Where the next older page starts. Absent at the start of the channel. */
  older?: Stamp
  /** Who sent scrambled lines in this stretch that could not be read. */
  unreadableFrom: string[]
}

/** All that a front end knows of the place where people talk. */
export interface Network {
  readonly me: Person
  /** Throws a `Refusal` if there can be no such channel. */
  channelCalled(name: string): number
  /** With its #. */
  nameOf(channel: number): string
  /** Shows us as present on a channel, if its rules allow: a "room" event tells. `answer` is the name or key it asks for. */
  join(channel: number, answer?: string): void
  leave(channel: number, reason?: string): void
  rename(handle: string): void
  /** With undefined, we are back. */
  setAway(message: string | undefined): void
  /** The private channel with the one person whom a handle or a fingerprint names. Rejects with a `Refusal`. */
  privateChannelWith(name: string): Promise<Channel>
  /** Resolves with the line's id once it cannot be lost. Rejects with a `Refusal` if it is not taken. */
  say(channel: Channel, speech: Speech, relayFor?: string): Promise<string>
  query(channel: Channel, text: string, isAnswer?: boolean): Promise<void>
  amend(channel: Channel, change: Change): Promise<string>
  /** Resolves when it is in force. Rejects with a `Refusal` if we may not make it. */
  rule(channel: number, act: Act): Promise<void>
  modesOf(channel: number): ChannelModes
  /** Such as "+o Ann". */
  setModes(channel: number, modes: string): Promise<void>
  /** The line that set it. */
  topic(channel: number): Promise<Line | undefined>
  who(): Member[]
  history(channel: Channel, limit: number, before?: Stamp): Promise<HistoryBatch>
  /** Gives a function that ends the subscription. */
  subscribe(listener: (event: NetworkEvent) => void): () => void
  close(farewell?: string): Promise<void>
}
