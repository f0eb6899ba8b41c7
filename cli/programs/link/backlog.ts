import type { OutgoingLine } from './outgoing'

export const MAX_BACKLOG = 200

/** When a link takes over from another, it sends only the waiting lines that are younger than this. */
const STANDBY_MS = 5 * 60_000
const MAX_SENT_BY_OTHER_LINK = 500

/** IRC may split a long line, so lines are compared by their start alone. */
const START_CHARACTERS = 60
const startOf = (text: string): string => text.slice(0, START_CHARACTERS).trimEnd()

/** The office's lines that have not reached IRC yet. */
export class Backlog {
  lines: OutgoingLine[] = []
  /** How many lines were dropped because the backlog was full. The bridge resets this when it has reported them. */
  dropped = 0
  /** Lines that another link of this office sent to IRC before we read them from the share. They need no sending. */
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

  /** Another link of this office has sent this text. Links send in order, so all earlier lines are done too. */
  noteSentByOtherLink(text: string): void {
    const at = this.lines.findIndex((line) => startOf(line.text) === startOf(text))
    if (at >= 0) this.lines.splice(0, at + 1)
    else this.sentByOtherLink = [...this.sentByOtherLink, startOf(text)].slice(-MAX_SENT_BY_OTHER_LINK)
  }

  /** Another link of this office is at work, and sends what comes from now on. Gives how many lines were waiting. */
  standBy(): number {
    const givenUp = this.lines.length + this.dropped
    this.lines = []
    this.dropped = 0
    return givenUp
  }

  /** Gives how many lines are given up that the other link was not seen to send. */
  takeOver(): number {
    const waiting = this.lines.length + this.dropped
    this.lines = this.lines.filter(({ queuedAt }) => performance.now() - queuedAt < STANDBY_MS)
    this.sentByOtherLink = []
    this.dropped = 0
    return waiting - this.lines.length
  }
}
