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

/** An action is said with /me. A noise has its maker's name in its text. */
export type LineKind = 'say' | 'action' | 'topic' | 'noise' | 'roll'

/** Whom a line on a channel is sealed to, besides its speaker. */
export interface Aside {
  scope: 'leader' | 'conference' | 'person'
  to: Person[]
}

/** What a person says. */
export interface Speech {
  text: string
  beep: boolean
  color: boolean
  kind?: LineKind
  reply?: LineRef
  file?: Attachment
  /** It is a line of a text file. */
  fromFile?: boolean
  aside?: Aside
  /** As IRC's NOTICE, which no program answers. */
  isNotice?: boolean
  /** The kind of program that has said it, so that links and bots never feed each other. */
  origin?: 'link' | 'bot'
}

export interface Person {
  handle: string
  /** Who they really are: the fingerprint of their key, or for someone who is relayed a digest of the relay's and their name. */
  sender: string
  /** The door or link that speaks for them. */
  via?: { handle: string; sender: string }
  /** On IRC: nick!user@host, once it is known. There `sender` is only the nick, as the server compares it. */
  address?: string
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
  /** The handle is a name for this channel only. */
  isAlias?: boolean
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
  kind: 'edit' | 'delete' | 'react' | 'unreact' | 'delivered' | 'read' | 'query' | 'answer'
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

export const personOf = ({ handle, sender, via }: Person): Person => ({ handle, sender, ...(via && { via }) })

/** The fingerprint of the key that signs their lines. */
export const signerOf = ({ sender, via }: Person): string => via?.sender ?? sender

/** Where someone is let in, so is their relay. */
export const idsOf = (person: Person): string[] => [...new Set([person.sender, signerOf(person)])]

/** A handle as one word that cannot be taken for a mask or a list. */
export const nickOf = (handle: string): string => handle.replace(/[\s!@*?,:]|^[#&]/g, '_')

/** As IRC writes one, for bans to match. */
export const addressOf = ({ handle, sender, via, address }: Person): string =>
  address ?? `${nickOf(handle)}!${via ? 'relayed' : 'cb'}@${sender}`

export const refOf = ({ id, time }: LineRef): LineRef => ({ id, time })

export interface Contact extends Person {
  /** The public key to which private messages for them are sealed. */
  sealKey?: string
  /** When they were last on the air or sent something. */
  lastSeen?: number
}
