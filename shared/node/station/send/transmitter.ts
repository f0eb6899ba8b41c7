import type { Channel } from '../../../common/model/channels'
import { dayOf, dayPath, messageFileName, RULES_FOLDER } from '../../../common/format/share-paths'
import { tagOf } from '../../../common/format/marker'
import { fieldsOf, idOf, signRecord, type Signed } from '../../crypto/envelope'
import { Loop } from '../../util/loop'
import { isDenied } from '../../share/share'
import { PresenceWriter, type Appearance } from './presence-writer'
import type { StationContext } from '../core/context'
import type { Outbox, Parcel } from './outbox'
import type { Progress } from '../core/progress'

const APPEND_CHARACTERS = 256 * 1024
const MAX_RETRY_MS = 10_000

/** Clocks that have been corrected differ by less than this. A stamp further ahead is not followed. */
const MAX_NUDGE_MS = 5000

export interface TransmitterDependencies {
  outbox: Outbox
  progress: Progress
  appearance: () => Appearance
  /** Awaited before each run. */
  prepare: () => Promise<unknown>
  /** The latest time of any line seen on a channel. */
  latestTime: (channel: Channel) => number
  onWritten: (records: Signed[]) => Promise<void>
}

/** The station's only writer. Each run puts the card, the outbox and the marker on the share, in that order. */
export class Transmitter {
  readonly beacon: PresenceWriter
  private readonly loop = new Loop(() => this.run())
  private readonly setbacks = new Map<Channel, { tries: number; retryAt: number }>()
  private lastTime = 0
  private wantsClock = false
  private mustSignOn = false

  constructor(
    private readonly context: StationContext,
    private readonly links: TransmitterDependencies,
  ) {
    this.beacon = new PresenceWriter(context, links.progress)
  }

  /** Resolves when all that was waiting has been tried once. */
  wake(): Promise<void> {
    return this.loop.wake()
  }

  /** Learns the server's time, which takes a write, even if there is nothing to send. */
  setClock(): Promise<void> {
    this.wantsClock = true
    return this.wake()
  }

  /** As `wake`, but the run takes nothing on the share for granted, and so writes the card again. */
  signOnAgain(): Promise<void> {
    this.mustSignOn = true
    return this.wake()
  }

  stop(): void {
    this.loop.stop()
  }

  /** The old file may end in half a line, or a write to it may still be on its way. */
  startNewFile(): void {
    const { progress } = this.links
    progress.update({ part: progress.value.part + 1 })
  }

  private async run(): Promise<number | undefined> {
    const { health, timing } = this.context
    const { outbox } = this.links
    await this.links.prepare()
    const appearance = this.links.appearance()
    const isWanted = () => appearance.onAir || this.beacon.hasMarker || this.beacon.written.size > 0
    if (!isWanted() && !this.wantsClock && outbox.waiting.length === 0) return undefined
    if (this.mustSignOn) this.beacon.forget()
    this.mustSignOn = false
    try {
      await this.beacon.prepare(appearance)
      for (let parcels = this.nextParcels(); parcels.length > 0; parcels = this.nextParcels()) {
        await this.send(parcels, appearance)
      }
      if (isWanted()) await this.beacon.signal(appearance)
      // A write that failed is not made good by a heartbeat.
      if ([...this.setbacks.keys()].every((channel) => health.accessTo(channel) !== 'open')) health.wrote()
    } catch (error) {
      this.beacon.forget()
      health.writeFailed(error)
      return timing.retry
    }
    if (outbox.waiting.length > 0) return timing.retry
    return appearance.onAir ? timing.heartbeat : undefined
  }

  /** The oldest waiting lines that can go in one write. A channel that failed does not hold up the others. */
  private nextParcels(): Parcel[] {
    const { waiting } = this.links.outbox
    const first = waiting.find(
      ({ channel }) => (this.setbacks.get(channel)?.retryAt ?? 0) <= performance.now(),
    )
    const parcels: Parcel[] = []
    let size = 0
    for (const parcel of waiting) {
      if (parcel.channel !== first?.channel) continue
      parcels.push(parcel)
      size += parcel.bodies.reduce((sum, body) => sum + body.length, 0)
      if (size >= APPEND_CHARACTERS) break
    }
    return parcels
  }

  private async send(parcels: Parcel[], appearance: Appearance): Promise<void> {
    const { share, identity, station, health, timing } = this.context
    const { outbox, progress } = this.links
    const channel = parcels[0]?.channel ?? 0
    const time = this.timeFor(channel)
    let seq = Math.max(progress.value.seq[channel] ?? 0, this.beacon.written.get(tagOf(channel)) ?? 0)
    const stamped = parcels.flatMap(({ bodies }) =>
      bodies.map((body) => ({ body, time, station, seq: ++seq })),
    )
    // Never back to an earlier file: readers count on the order of the parts.
    const fileName = messageFileName(appearance.handle, station, 0)
    if (fileName !== (progress.value.fileName ?? fileName)) this.startNewFile()
    const name = messageFileName(appearance.handle, station, progress.value.part)
    progress.update({ fileName, seq: { ...progress.value.seq, [channel]: seq } })

    try {
      const records = new Map(stamped.map(({ body, ...stamp }) => [body, signRecord(identity, body, stamp)]))
      const lasting = parcels
        .flatMap(({ bodies, lasts }) => (lasts ? bodies : []))
        .map((body) => records.get(body))
      if (lasting.length > 0) await share.append([...dayPath(channel, RULES_FOLDER), name], lasting.join(''))
      await share.append([...dayPath(channel, dayOf(time)), name], [...records.values()].join(''))
    } catch (error) {
      const tries = (this.setbacks.get(channel)?.tries ?? 0) + 1
      const wait = Math.min(MAX_RETRY_MS, timing.retry * tries)
      this.setbacks.set(channel, { tries, retryAt: performance.now() + wait })
      this.startNewFile()
      if (!isDenied(error)) throw error
      health.setAllowed('write', channel, false)
      return
    }

    this.setbacks.delete(channel)
    health.setAllowed('write', channel, true)
    this.beacon.wrote(channel, seq)
    try {
      // Before the outbox lets go: after a crash in between, the next run tells the others.
      await this.beacon.signal(appearance)
    } finally {
      const sender = identity.fingerprint
      const records = stamped.map(({ body, ...stamp }) => ({
        ...stamp,
        id: idOf(body),
        sender,
        fields: fieldsOf(body) as Signed['fields'],
      }))
      await Promise.all([outbox.remove(parcels), this.links.onWritten(records)])
    }
  }

  /** The server's time, nudged past the lines that ours follow. */
  private timeFor(channel: Channel): number {
    const now = this.context.clock.now()
    const earlier = [this.lastTime, this.links.latestTime(channel)].filter(
      (time) => time < now + MAX_NUDGE_MS,
    )
    return (this.lastTime = Math.max(now, ...earlier.map((time) => time + 1)))
  }
}
