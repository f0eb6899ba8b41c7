// Checks that readers would accept a waiting record. What the stamp adds is checked when it is signed.
import { AMENDABLE_DAYS, AMENDMENT_REACH_MS } from '../../../common/model/amendments'
import { maySignOn, twoDigits } from '../../../common/model/channels'
import { messageSchema, type MessageFields } from '../../../common/format/records'
import { DAY_MS } from '../../../common/text/dates'
import { isSignableBody, parseBody } from '../../crypto/signed-records'
import { isAmendment, type Codec } from '../core/codec'
import type { StationContext } from '../core/context'
import type { Outbox, OutboxEntry } from './outbox'
import { isVisibleChange, type SendCheck, type SendVerdict } from './send-checks'

/** The stamp comes a little after the check. */
const MARGIN_MS = 60_000

/** How long a channel is held up in the hope that the file server's clock is put right. */
const CLOCK_PATIENCE_MS = 5 * 60_000

const DAMAGED = 'It was damaged in the outbox, so nobody could have read it.'
const TOO_LATE = `It could not reach the shared folder within ${AMENDMENT_REACH_MS / DAY_MS} days of the line that it was about, and after that nobody's CB Radio accepts it. That line stays as it was.`

/** A change is accepted only while its line is young, so it cannot be late unless it has waited this long. */
const mayBeLate = ({ givenAt }: OutboxEntry): boolean =>
  Date.now() - givenAt > AMENDMENT_REACH_MS - AMENDABLE_DAYS * DAY_MS - MARGIN_MS

export class ReaderChecks {
  /** For each new entry, what `acceptableFields` gave for its bodies. */
  private readonly parsedEarly = new WeakMap<OutboxEntry, Map<string, MessageFields | undefined>>()
  private readonly warnedOf = new WeakSet<OutboxEntry>()
  private readonly heldSince = new WeakMap<OutboxEntry, number>()

  constructor(
    private readonly context: StationContext,
    private readonly codec: Codec,
    outbox: Outbox,
  ) {
    // Parsing is done while the line has to wait for the disk anyway.
    outbox.on('storing', (entry) =>
      this.parsedEarly.set(
        entry,
        new Map(entry.bodies.map((body) => [body, this.acceptableFields(body, entry)])),
      ),
    )
  }

  readonly check: SendCheck = (body, entry) => {
    const fields = this.parsedEarly.get(entry)?.get(body) ?? this.acceptableFields(body, entry)
    if (!fields) return { giveUp: DAMAGED }
    // An amendment never has anything in `after`, so most lines need not be decoded.
    return fields.after.length > 0 ? 'send' : this.checkAge(body, entry)
  }

  /** Gives the record's fields, or undefined if readers would not accept the record. */
  private acceptableFields(body: string, { channel }: OutboxEntry): MessageFields | undefined {
    const { identity } = this.context
    const fields = messageSchema.safeParse(parseBody(body)).data
    const isInPlace = fields?.channel === channel && maySignOn(channel, identity.fingerprint)
    return isInPlace && isSignableBody(identity, body, fields) ? fields : undefined
  }

  private async checkAge(body: string, entry: OutboxEntry): Promise<SendVerdict> {
    const { clock } = this.context
    const decoded = await this.codec.decodeUnsent(body)
    const lineTime =
      isAmendment(decoded) && isVisibleChange(decoded.kind) ? decoded.target.time : entry.amends?.time
    if (lineTime === undefined) {
      if (decoded === 'unreadable' && mayBeLate(entry)) this.warnOfDoubt(entry)
      return 'send'
    }
    const isLateAt = (time: number) => time + MARGIN_MS - lineTime > AMENDMENT_REACH_MS
    if (!isLateAt(clock.now())) return 'send'
    if (isLateAt(clock.earliest()) || mayBeLate(entry)) return { giveUp: TOO_LATE }
    // Only the server's clock makes it late, and that is the clock which goes in the stamp.
    const since = this.heldSince.get(entry) ?? performance.now()
    this.heldSince.set(entry, since)
    return performance.now() - since < CLOCK_PATIENCE_MS ? 'wait' : { giveUp: TOO_LATE }
  }

  /** The first release did not note what a scrambled record is. It may be a line, so it is sent. */
  private warnOfDoubt(entry: OutboxEntry): void {
    if (this.warnedOf.has(entry)) return
    this.warnedOf.add(entry)
    const days = Math.round((Date.now() - entry.givenAt) / DAY_MS)
    this.context.emit({
      type: 'notice',
      text: `Something scrambled of yours for channel ${twoDigits(Number(entry.channel))} has waited ${days} days in the outbox, and is being sent now. If it was a deletion, an edit or a reaction, it may be too late to count. Enter the channel's password and look at the line that it was about.`,
    })
  }
}
