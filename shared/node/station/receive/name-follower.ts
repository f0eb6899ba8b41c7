import { isDeepStrictEqual } from 'node:util'
import pLimit from 'p-limit'
import type { Marker } from '../../../common/format/marker'
import { namesPath } from '../../../common/format/share-paths'
import { CHANNELS, twoDigits } from '../../../common/model/channels'
import { givenNames, replacedBy, type ByChannel, type NameRecord } from '../../../common/network/given-names'
import type { GivenName } from '../../../common/network/network'
import { readNameFiles, type NamesReading } from '../../storage/name-files'
import { Loop } from '../../util/loop'
import { allFinished } from '../../util/waiting'
import type { StationContext } from '../core/context'

const NAMES_FILE = ['names']

/** A file may be caught half written. After this many tries, a channel waits for its next turn. */
const MAX_TRIES = 5

/** A cached listing can be a minute old. */
const CACHED_LISTING_MS = 70_000

/**
 * Keeps up with the names that channels have been given. It reads every channel's at the start and after any gap in
 * polling, and one channel's now and then. Markers only make a name arrive sooner. It does nothing until it is started.
 */
export class NameFollower {
  /** Undefined until something is known, from the share or from the local copy. */
  names?: ByChannel<GivenName>
  private records: ByChannel<readonly NameRecord[]> = {}
  private readonly loop = new Loop(() => this.inTurn(() => this.run()))
  private readonly inTurn = pLimit(1)
  /** The channels that have no name from a config file. */
  private readonly channels: number[]
  private readonly due = new Map<number, { tries: number; announced?: string }>()
  /** By station, the tag of the last record that its marker told of. */
  private readonly announced = new Map<string, string>()
  private readonly warnedOf = new Set<number>()
  private isRunning = false
  private turns = 0
  /** These two go by the monotonic clock. */
  private nextTurnAt = Infinity
  private readAllAt = Infinity

  /** @param configured The names from config files. */
  constructor(
    private readonly context: StationContext,
    readonly configured: ByChannel<string>,
  ) {
    this.channels = CHANNELS.filter((channel) => !configured[channel])
  }

  /** Tells of the names that this PC remembers at once, and starts to read the share's when `ready` resolves. */
  async start(ready: Promise<void>): Promise<void> {
    const remembered = await this.context.copy?.folder.load<typeof this.records>(NAMES_FILE)
    if (remembered && !this.names) this.publish(remembered)
    await ready
    this.isRunning = true
    const { nameStep, nameDelay } = this.context.timing
    this.nextTurnAt = performance.now() + nameStep
    // On a slow link these calls would hold up the first lines, and names that are remembered are seldom out of date.
    this.readAllAt = performance.now() + (remembered ? nameDelay : 0)
    await this.loop.wake()
  }

  stop(): void {
    this.loop.stop()
  }

  /** Call whenever markers may have come and gone unseen. */
  request(): void {
    if (!this.isRunning) return
    this.makeDue(this.channels)
    void this.loop.wake()
  }

  note({ station, named }: Marker): void {
    if (!named || station === this.context.station || this.announced.get(station) === named.tag) return
    this.announced.set(station, named.tag)
    if (!this.isRunning) return
    if (this.channels.includes(named.channel)) this.due.set(named.channel, { tries: 0, announced: named.tag })
    // A marker tells only of its station's last name, and we may have missed one before that.
    this.readAllAt = performance.now() + CACHED_LISTING_MS
    this.request()
  }

  /** Reads all the names now, and gives the reading of one channel. Rejects only if the share itself fails. */
  readFor(channel: number): Promise<NamesReading | undefined> {
    return this.inTurn(async () => (await this.read(this.channels)).get(channel))
  }

  /** Takes in a record that this station has just written. */
  add(channel: number, record: NameRecord): Promise<void> {
    return this.inTurn(() => this.update({ [channel]: [...(this.records[channel] ?? []), record] }))
  }

  private makeDue(channels: readonly number[]): void {
    for (const channel of channels) this.due.set(channel, { ...this.due.get(channel), tries: 0 })
  }

  private async run(): Promise<number | undefined> {
    const { health, timing } = this.context
    const now = performance.now()
    if (now >= this.readAllAt) {
      this.readAllAt = Infinity
      this.makeDue(this.channels)
    }
    if (now >= this.nextTurnAt) {
      this.nextTurnAt = now + timing.nameStep
      const turn = this.turns++ % this.channels.length
      this.makeDue(this.channels.slice(turn, turn + 1))
    }
    // While the share is away the names stay as they are. The receiver makes a request when it is back.
    if (health.readProblem !== undefined) this.due.clear()
    if (this.due.size > 0) await this.readDue()
    if (this.due.size > 0) return timing.retry
    return Math.max(1, Math.min(this.nextTurnAt, this.readAllAt) - performance.now())
  }

  private async readDue(): Promise<void> {
    const due = [...this.due]
    // The receiver meets the same failure of the share, and reports it.
    const readings = await this.read([...this.due.keys()]).catch(() => undefined)
    for (const [channel, wish] of due) {
      const reading = readings?.get(channel)
      const { records = [], problem } = reading ?? {}
      const isFound = (tag: string) =>
        records.some((each) => each.tag === tag) || replacedBy(records).has(tag)
      const isWhole = reading && !problem && (wish.announced === undefined || isFound(wish.announced))
      if (!isWhole && problem !== 'restricted' && ++wish.tries < MAX_TRIES) continue
      // A later request may have taken this one's place meanwhile.
      if (this.due.get(channel) === wish) this.due.delete(channel)
      if (problem !== undefined && problem !== 'restricted') this.warnOf(channel)
    }
  }

  private async read(channels: readonly number[]): Promise<Map<number, NamesReading>> {
    const { share } = this.context
    const readings = new Map<number, NamesReading>()
    const readOne = async (channel: number) => {
      const [known = [], announced] = [this.records[channel], this.due.get(channel)?.announced]
      readings.set(channel, await readNameFiles(share, channel, known, announced))
    }
    await allFinished(channels.map(readOne))
    this.update(Object.fromEntries([...readings].map(([channel, { records }]) => [channel, records])))
    return readings
  }

  private update(changes: typeof this.records): void {
    const records = { ...this.records, ...changes }
    const all = (of: typeof records) =>
      CHANNELS.flatMap((channel) => of[channel]?.map(({ tag }) => tag) ?? [])
    if (!this.names || !isDeepStrictEqual(all(records), all(this.records)))
      void this.context.copy?.folder.save(NAMES_FILE, records)
    this.publish(records)
  }

  private publish(records: typeof this.records): void {
    const [before, names] = [this.names, givenNames(records, this.configured)]
    this.records = records
    this.names = names
    if (!isDeepStrictEqual(names, before)) this.context.emit({ type: 'named', names })
  }

  private warnOf(channel: number): void {
    if (this.warnedOf.has(channel)) return
    this.warnedOf.add(channel)
    this.context.emit({
      type: 'notice',
      text: `The name of channel ${twoDigits(channel)} may be out of date, because not all of ${namesPath(channel).join('/')} in the shared folder can be read. Name the channel again, or tell your admin.`,
    })
  }
}
