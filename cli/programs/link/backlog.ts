import type { OutgoingLine } from './outgoing'

export const MAX_BACKLOG = 200

/** How long a link that stands by keeps a line which it has not seen the other send. */
const STANDBY_MS = 5 * 60_000
const MAX_SENT_BY_OTHER_LINK = 500

const START_CHARACTERS = 60
const startOf = (text: string): string => text.slice(0, START_CHARACTERS).trimEnd()

/** The office's lines that have not reached IRC yet. */
export class Backlog {
  lines: OutgoingLine[] = []
  /** How many were too many, since this was last set to 0. */
  dropped = 0
  /** What another link of this office has sent, and we have not read from the share yet. */
  private sentByOtherLink: string[] = []

  add(line: OutgoingLine): void {
    const at = this.sentByOtherLink.indexOf(startOf(line.text))
    if (at >= 0) this.sentByOtherLink.splice(0, at + 1)
    else if (this.lines.push(line) > MAX_BACKLOG) {
      this.lines.shift()
      this.dropped++
    }
  }

  remove(id: string): void {
    this.lines = this.lines.filter((line) => line.id !== id)
  }

  /** Another link of this office has sent it, and so all before it. */
  noteSentByOtherLink(text: string): void {
    const at = this.lines.findIndex((line) => startOf(line.text) === startOf(text))
    if (at >= 0) this.lines.splice(0, at + 1)
    else this.sentByOtherLink = [...this.sentByOtherLink, startOf(text)].slice(-MAX_SENT_BY_OTHER_LINK)
  }

  /** Another link is there before us, and all that is waiting is its business. */
  standBy(): void {
    this.lines = []
    this.dropped = 0
  }

  takeOver(): void {
    this.lines = this.lines.filter(({ queuedAt }) => performance.now() - queuedAt < STANDBY_MS)
    this.sentByOtherLink = []
    this.dropped = 0
  }
}
