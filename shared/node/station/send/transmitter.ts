import { EventEmitter } from 'node:events'
import { isPrivate, type Channel } from '../../../common/model/channels'
import { parseBody, recordIdOf, type SignedRecord } from '../../crypto/signed-records'
import { Loop } from '../../util/loop'
import { isDenied } from '../../share/share'
import type { Appearance, OwnPresence } from '../core/own-presence'
import type { Inbox } from '../inbox/inbox'
import type { RuleLog } from '../rules/rule-log'
import { untilNextHeartbeat } from './own-marker'
import type { PresenceWriter } from './presence-writer'
import type { SendChecks } from './send-checks'
import type { UnsentLeftovers } from './unsent-leftovers'
import type { StationContext } from '../core/context'
import type { Outbox, OutboxEntry } from './outbox'
import type { MessageWriter, StampedBody } from './message-writer'

const APPEND_CHARACTERS = 256 * 1024
const MAX_RETRY_MS = 10_000

/**
 * A PC can fall asleep between stamping a line and writing it. After this long, readers may have finished with the
 * stamp's day, so the line is written again.
 */
const MAX_WRITE_MS = 12 * 3_600_000

/** Corrected clocks differ by less than this. A line that is stamped further ahead does not move our own stamps. */
const MAX_NUDGE_MS = 5000

interface TransmitterDependencies {
  inbox: Inbox
  leftovers: UnsentLeftovers
  outbox: Outbox
  presence: OwnPresence
  presenceWriter: PresenceWriter
  ruleLog: RuleLog
  sendChecks: SendChecks
  writer: MessageWriter
}

/**
 * The loop that writes to the share. Each run writes the card, the lines in the outbox and the marker, in that order.
 * It emits "sent" after each write of lines.
 */
export class Transmitter extends EventEmitter<{ sent: [] }> {
  private readonly loop = new Loop(() => this.run())
  private readonly failures = new Map<Channel, { tries: number; retryAt: number }>()
  private heldUntil?: Promise<unknown>
  private lastTime = 0
  private wantsClock = false
  private mustSignOn = false

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: TransmitterDependencies,
  ) {
    super()
    dependencies.presence.on('markerChanged', () => void this.wake())
  }

  /** Starts a run. Resolves when everything that was waiting has been tried once. */
  wake(): Promise<void> {
    return this.loop.wake()
  }

  /** Runs that start from now on wait for `ready` before they write anything. */
  holdUntil(ready: Promise<unknown>): void {
    this.heldUntil = ready
  }

  /** Learns the file server's time. That takes a write, so the card is written even if there is nothing to send. */
  measureClock(): Promise<void> {
    this.wantsClock = true
    return this.wake()
  }

  /** Like `wake`, but even a station that has no marker yet writes one, so that others hear its news. */
  announce(): Promise<void> {
    this.dependencies.presenceWriter.hasMarker = true
    return this.wake()
  }

  /** Like `wake`, but the run checks the manifest and writes the card again, as the first run does. */
  signOnAgain(): Promise<void> {
    this.mustSignOn = true
    return this.wake()
  }

  stop(): void {
    this.loop.stop()
    this.dependencies.sendChecks.stop()
  }

  private async run(): Promise<number | undefined> {
    const { health, timing } = this.context
    const { leftovers, outbox, presence, presenceWriter } = this.dependencies
    await Promise.all([leftovers.adopt(), this.heldUntil])
    const appearance = presence.appearance
    const needsMarker = () => appearance.onAir || presenceWriter.hasMarker
    const hasWork = () => needsMarker() || this.wantsClock || outbox.waiting.length > 0
    if (this.mustSignOn) presenceWriter.forget()
    this.mustSignOn = false
    try {
      await leftovers.adoptMoved()
      if (!hasWork()) return undefined
      await presenceWriter.prepare(appearance)
      // The share may have been mounted, or put in place, only since the last look.
      await leftovers.adoptMoved()
      await leftovers.requeueUnreadable()
      await this.sendWaiting(appearance)
      if (needsMarker()) await presenceWriter.updateMarker(appearance)
      // A heartbeat that works does not clear the write problem while lines are still failing on an open channel.
      if ([...this.failures.keys()].every((channel) => health.accessTo(channel) !== 'open')) health.wrote()
    } catch (error) {
      presenceWriter.forget()
      health.writeFailed(error)
      return timing.retry
    }
    if (outbox.waiting.length > 0) return timing.retry
    return appearance.onAir ? untilNextHeartbeat(this.context) : undefined
  }

  private async sendWaiting(appearance: Appearance): Promise<void> {
    const held = new Set<Channel>()
    for (let entries = this.nextEntries(held); entries.length > 0; entries = this.nextEntries(held)) {
      const passed: OutboxEntry[] = []
      for (const entry of entries) {
        if (!(await this.dependencies.sendChecks.pass(entry))) {
          held.add(entry.channel)
          break
        }
        if (entry.bodies.length > 0) passed.push(entry)
      }
      if (passed.length > 0) await this.send(passed, appearance)
    }
  }

  /** The oldest waiting lines that can go in one write. A channel that failed or is held does not hold up the others. */
  private nextEntries(held: ReadonlySet<Channel>): OutboxEntry[] {
    const { waiting } = this.dependencies.outbox
    const first = waiting.find(
      ({ channel }) => !held.has(channel) && (this.failures.get(channel)?.retryAt ?? 0) <= performance.now(),
    )
    const entries: OutboxEntry[] = []
    let size = 0
    for (const entry of waiting) {
      if (entry.channel !== first?.channel) continue
      entries.push(entry)
      size += entry.bodies.reduce((sum, body) => sum + body.length, 0)
      if (size >= APPEND_CHARACTERS) break
    }
    return entries
  }

  private async send(entries: OutboxEntry[], appearance: Appearance): Promise<void> {
    const { clock, identity, health, throttle, timing } = this.context
    const { outbox, presenceWriter, writer } = this.dependencies
    const channel = entries[0]?.channel ?? 0
    let stamped: StampedBody[]
    try {
      let time: number
      do {
        time = this.timeFor(channel)
        stamped = await throttle.giveWayTo(() => writer.write(channel, entries, appearance.handle, time))
      } while (clock.now() - time > MAX_WRITE_MS)
    } catch (error) {
      const tries = (this.failures.get(channel)?.tries ?? 0) + 1
      const wait = Math.min(MAX_RETRY_MS, timing.retry * tries)
      this.failures.set(channel, { tries, retryAt: performance.now() + wait })
      if (!isDenied(error)) throw error
      health.setAllowed('write', channel, false)
      return
    }

    this.failures.delete(channel)
    health.setAllowed('write', channel, true)
    const { station, seq } = stamped.at(-1) ?? { station: '', seq: 0 }
    presenceWriter.wrote(channel, seq)
    const finish = () => {
      const sender = identity.fingerprint
      const records = stamped.map(({ body, ...stamp }) => ({
        ...stamp,
        id: recordIdOf(body),
        sender,
        fields: parseBody(body) as SignedRecord['fields'],
      }))
      return Promise.all([outbox.remove(entries), this.announceSent(records)])
    }
    try {
      // Rename the marker before emptying the outbox. After a crash in between, the next run sends the lines again.
      await throttle.giveWayTo(() => presenceWriter.updateMarker(appearance))
    } catch (error) {
      // The lines are on the share, where readers find them without a marker, though later. Copies would not be quicker.
      await finish()
      throw error
    }
    // If we have just become a new station, no marker announces the lines, so they are written again.
    if (station === this.context.station) await finish()
  }

  /** Our own lines go straight to the inbox, so the user need not wait for a poll to see them. */
  private async announceSent(records: SignedRecord[]): Promise<void> {
    await this.dependencies.inbox.accept(records)
    this.context.emit({ type: 'sent', ids: records.map(({ id }) => id) })
    this.emit('sent')
  }

  /**
   * The time for a new stamp. It is the server's time, moved on if need be so that the record sorts after our own
   * last record and after the last that we have seen.
   */
  private timeFor(channel: Channel): number {
    const now = this.context.clock.now()
    const { inbox, ruleLog } = this.dependencies
    const lastSeen = Math.max(inbox.latestTime(channel), isPrivate(channel) ? 0 : ruleLog.latestTime(channel))
    const earlier = [this.lastTime, lastSeen].filter((time) => time < now + MAX_NUDGE_MS)
    return (this.lastTime = Math.max(now, ...earlier.map((time) => time + 1)))
  }
}
