import type { Channel } from './channels'
import type { Person } from './person'

/** A reference to a line. The time says in which day's folder to look for the line. */
export interface LineRef {
  id: string
  time: number
}

export interface Attachment {
  name: string
  size: number
  sha256: string
  /** The file is stored in this day's folder, in files/, under the name `blob`. */
  day: string
  blob: string
  /** What is needed to decrypt the file. It is absent if the file is not encrypted. */
  lock?: { key: string; tag: string }
  /** The length of a voice clip, in milliseconds. Other files have none. */
  duration?: number
}

/** An action is said with /me. The text of a noise already includes the name of whoever made it. */
export type LineKind = 'say' | 'action' | 'topic' | 'noise' | 'roll'

/** An aside is a line on a channel that only some people can read. This says who they are, besides the speaker. */
export interface Aside {
  scope: 'leader' | 'conference' | 'person'
  to: Person[]
}

/** The content of a line: what its sender chooses, without who sent it, where or when. */
export interface Speech {
  text: string
  beep: boolean
  color: boolean
  kind?: LineKind
  reply?: LineRef
  file?: Attachment
  /** The line comes from a text file that is being transmitted. */
  fromFile?: boolean
  aside?: Aside
  /** Programs must not answer the line, as with IRC's NOTICE. */
  isNotice?: boolean
  /** The kind of program that said the line, so that links and bots never answer or relay each other in a loop. */
  origin?: 'link' | 'bot'
  /** The @all in the text is to alert every reader. */
  toAll?: boolean
  /** Each reader is asked to confirm that they have read the line. */
  asksToConfirm?: boolean
}

/**
 * When a record was written, by which station, and with which sequence number. Records are sorted by their
 * stamps.
 */
export interface Stamp {
  /** When the record was written to the share, in milliseconds since 1970 by the file server's clock. */
  time: number
  station: string
  seq: number
}

interface Message extends Person {
  id: string
  channel: Channel
  scrambled: boolean
  /** The handle is a name for this channel only. */
  isAlias?: boolean
  /** The recipient of a private message. */
  to?: Person
  /** The name that the message's group has now. */
  group?: string
}

/** A line that has been accepted but is not on the share yet. */
export interface UnsentLine extends Speech, Message {
  kind: LineKind
}

export interface Line extends UnsentLine, Stamp {
  /**
   * The ids of the lines that this line follows: its sender's previous line, and the last line that its
   * sender had seen.
   */
  after: readonly string[]
}

/** The changes that belong to announcements. They have no words, and can be made to a line of any age. */
export const ANNOUNCEMENT_CHANGES = ['confirm', 'remind', 'pin', 'unpin'] as const

/** Something done to an earlier line. A receipt, "delivered" or "read", also covers earlier lines: see receipts.ts. */
export interface LineChange {
  kind:
    | 'edit'
    | 'delete'
    | 'react'
    | 'unreact'
    | 'delivered'
    | 'read'
    | 'query'
    | 'answer'
    | (typeof ANNOUNCEMENT_CHANGES)[number]
  target: LineRef
  /** The new text of an edit, the emoji of a reaction, or the text of a CTCP query or answer. */
  text: string
  /** For a "pin", whose line it is. With that, a disabled user's line is left out without being read. */
  author?: string
  /** For an "unpin", the ids of the "pin" records that it undoes. */
  undoes?: string[]
}

/** A change as it was written to the share, with its sender and its stamp. */
export interface Amendment extends LineChange, Message, Stamp {}

export interface FileToTransmit {
  name: string
  /** Blank lines are left out, as they would be if they were typed. */
  lines: string[]
  warning?: string
}

export const lineRefOf = ({ id, time }: LineRef): LineRef => ({ id, time })
