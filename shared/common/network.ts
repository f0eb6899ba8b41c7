import type { Line, Person, Speech, Stamp, UnsentLine } from './line'

export interface Member extends Person {
  /** The channels they are tuned to. */
  channels: number[]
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
  /** A scrambled line went by that we have no password for. */
  | { type: 'unreadable'; channel: number; sender: string }
  /** Lines of ours that are safe in the outbox. */
  | { type: 'queued'; lines: UnsentLine[] }
  /** Lines of ours that have left the outbox. */
  | { type: 'sent'; ids: string[] }
  | { type: 'joined' | 'left'; channel: number; person: Person }
  | { type: 'renamed'; channel: number; person: Person; formerHandle: string }
  | { type: 'roster'; members: Member[] }
  | { type: 'connection'; connection: Connection }
  | { type: 'access'; channel: number; access: ChannelAccess }
  | { type: 'notice'; text: string }

export interface HistoryPage {
  /** Oldest first. */
  lines: Line[]
  /** Where the next older page starts. Absent at the start of the channel. */
  older?: Stamp
  /** Who sent scrambled lines in this stretch that could not be read. */
  unreadableFrom: string[]
}

/** All that a front end knows of the place where people talk. */
export interface Network {
  readonly me: Person
  /** Shows us as present on a channel. */
  join(channel: number): void
  leave(channel: number): void
  rename(handle: string): void
  /** Resolves with the line's id once it cannot be lost. Rejects with a `Refusal` if it is not taken. */
  say(channel: number, speech: Speech): Promise<string>
  who(): Member[]
  history(channel: number, limit: number, before?: Stamp): Promise<HistoryPage>
  /** Gives a function that ends the subscription. */
  subscribe(listener: (event: NetworkEvent) => void): () => void
  close(): Promise<void>
}
