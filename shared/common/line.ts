/** What a person says. */
export interface Speech {
  text: string
  beep: boolean
  color: boolean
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

/** A line that has been accepted but is not on the share yet. */
export interface UnsentLine extends Speech, Person {
  id: string
  channel: number
  kind: 'say'
  scrambled: boolean
}

export interface Line extends UnsentLine, Stamp {
  /** The ids of the lines it follows: its sender's previous one, and the last one its sender had seen. */
  after: readonly string[]
}

export interface FileToTransmit {
  name: string
  /** Without the blank ones, which typing would not send either. */
  lines: string[]
  warning?: string
}
