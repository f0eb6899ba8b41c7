import type { Channel } from './channels'

/** Names a line. The time says in which day's folder to look for it. */
export interface LineRef {
  id: string
  time: number
}

export interface Attachment {
  name: string
  size: number
  sha256: string
  /** Where it is: the day's folder, and its name in files/ there. */
  day: string
  blob: string
  /** Present if it is encrypted. */
  lock?: { key: string; tag: string }
}

/** An action is said with /me. */
export type LineKind = 'say' | 'action' | 'topic'

/** What a person says. */
export interface Speech {
  text: string
  beep: boolean
  color: boolean
  kind?: LineKind
  reply?: LineRef
  file?: Attachment
}

export interface Person {
  handle: string
  /** The fingerprint of their key: who they really are. */
  sender: string
}

/** Where a record stands among those written at about the same time. */
export interface Stamp {
  /** Milliseconds since 1970 by the file server's clock, when it was written to the share. */
  time: number
  station: string
  seq: number
}

interface Message extends Person {
  id: string
  channel: Channel
  scrambled: boolean
  /** Of a private message. */
  to?: Person
}

/** A line that has been accepted but is not on the share yet. */
export interface UnsentLine extends Speech, Message {
  kind: LineKind
}

export interface Line extends UnsentLine, Stamp {
  /** The ids of the lines it follows: its sender's previous one, and the last one its sender had seen. */
  after: readonly string[]
}

/** Something done to an earlier line. A receipt, "delivered" or "read", also covers the lines before its target. */
export interface Change {
  kind: 'edit' | 'delete' | 'react' | 'unreact' | 'delivered' | 'read'
  target: LineRef
  /** The new text, or the emoji. */
  text: string
}

export interface Amendment extends Change, Message, Stamp {}

export interface FileToTransmit {
  name: string
  /** Without the blank ones, which typing would not send either. */
  lines: string[]
  warning?: string
}

export const refOf = ({ id, time }: LineRef): LineRef => ({ id, time })
