import { EventEmitter } from 'node:events'
import { isGroup, isPrivate, twoDigits } from '../../../common/model/channels'
import { isAmendment, isLine, type Codec } from '../core/codec'
import type { StationContext } from '../core/context'
import { recordIdOf } from '../../crypto/signed-records'
import type { Outbox, OutboxEntry } from './outbox'

/**
 * "wait" holds up the record and those behind it on its channel, until the transmitter's next run. `giveUp` is the
 * reason in whole sentences, for the sender. `replaceWith` is a body to send in this one's place.
 */
export type SendVerdict = 'send' | 'wait' | { giveUp: string } | Replacement

interface Replacement {
  replaceWith: string
  notice?: string
}

/** Judges one body of an entry. Other channels wait while it runs, and if it rejects, the share counts as failed. */
export type SendCheck = (body: string, entry: OutboxEntry) => SendVerdict | Promise<SendVerdict>

const AMENDMENT_NAMES: Partial<Record<string, string>> = {
  edit: 'An edit',
  delete: 'A deletion',
  react: 'A reaction',
  unreact: 'The removal of a reaction',
}

/** These are never too late, so they are apart from the others. */
const ANNOUNCEMENT_NAMES: Partial<Record<string, string>> = {
  confirm: 'A confirmation',
  remind: 'A reminder',
  pin: 'A pin',
  unpin: 'The removal of a pin',
}

/** Unlike a receipt or a query, such an amendment is something that the user did, and expects to see. */
export const isVisibleChange = (kind: string): boolean => kind in AMENDMENT_NAMES

/**
 * Checks waiting records just before they are stamped, because much can change while they are in the outbox. It emits
 * "fileGivenUp" with the stored name of a file whose line will never be sent.
 */
export class SendChecks extends EventEmitter<{ fileGivenUp: [blob: string] }> {
  private readonly checks: SendCheck[] = []
  private isStopped = false

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: { codec: Codec; outbox: Outbox },
  ) {
    super()
  }

  add(check: SendCheck): void {
    this.checks.push(check)
  }

  /** Nobody would be told any more, so from now on nothing is given up. */
  stop(): void {
    this.isStopped = true
  }

  /** Takes what is given up out of the entry, and tells whether the rest can be sent now. */
  async pass(entry: OutboxEntry): Promise<boolean> {
    const reasons = new Map<string, string>()
    const replacements = new Map<string, Replacement>()
    for (const body of entry.bodies) {
      const verdict = await this.verdictOn(body, entry)
      if (verdict === 'wait') return false
      if (verdict === 'send') continue
      if ('replaceWith' in verdict) replacements.set(body, verdict)
      else reasons.set(body, await this.noticeOf(body, entry, verdict.giveUp))
    }
    if (reasons.size + replacements.size === 0) return true
    if (this.isStopped) return false
    if (reasons.size > 0) await this.giveUp(entry, reasons)
    if (replacements.size > 0) await this.replace(entry, replacements)
    return true
  }

  private async replace(entry: OutboxEntry, replacements: ReadonlyMap<string, Replacement>): Promise<void> {
    const { codec, outbox } = this.dependencies
    const { emit } = this.context
    const bodies = new Map([...replacements].map(([body, { replaceWith }]) => [body, replaceWith]))
    await outbox.replaceBodies(entry, bodies)
    const lines = await Promise.all([...bodies.values()].map((body) => codec.unsentLineOf(body)))
    emit({ type: 'queued', lines: lines.filter((line) => line !== undefined) })
    emit({ type: 'sent', ids: [...bodies.keys()].map(recordIdOf) })
    for (const { notice } of replacements.values())
      if (notice !== undefined) emit({ type: 'notice', text: notice })
  }

  private async giveUp(entry: OutboxEntry, reasons: ReadonlyMap<string, string>): Promise<void> {
    // The sender is told first. After a crash in between, the next run tells them again.
    for (const text of reasons.values()) this.context.emit({ type: 'notice', text })
    for (const body of reasons.keys()) {
      const decoded = await this.dependencies.codec.decodeUnsent(body)
      if (isLine(decoded) && decoded.file) this.emit('fileGivenUp', decoded.file.blob)
    }
    await this.dependencies.outbox.removeBodies(entry, [...reasons.keys()])
    this.context.emit({ type: 'givenUp', ids: [...reasons.keys()].map(recordIdOf) })
  }

  private async verdictOn(body: string, entry: OutboxEntry): Promise<SendVerdict> {
    for (const check of this.checks) {
      const verdict = await check(body, entry)
      if (verdict !== 'send') return verdict
    }
    return 'send'
  }

  private async noticeOf(body: string, { channel, amends }: OutboxEntry, reason: string): Promise<string> {
    const decoded = await this.dependencies.codec.decodeUnsent(body)
    const kind = (isAmendment(decoded) ? decoded : amends)?.kind ?? ''
    const what = AMENDMENT_NAMES[kind] ?? ANNOUNCEMENT_NAMES[kind] ?? 'A line'
    const where = isPrivate(channel)
      ? `in a ${isGroup(channel) ? 'group' : 'private conversation'}`
      : `on channel ${twoDigits(channel)}`
    const quote = typeof decoded === 'object' && decoded.text !== '' ? ` You wrote: ${decoded.text}` : ''
    return `${what} of yours ${where} was not sent. ${reason}${quote}`
  }
}
