import { isDeepStrictEqual } from 'node:util'
import pLimit from 'p-limit'
import { isChannel, LAST_CHANNEL, twoDigits } from '../../common/channels'
import { Refusal, Unreachable } from '../../common/errors'
import { handleProblem, tidyHandle } from '../../common/handles'
import { messageLengthProblem } from '../../common/limits'
import type { Person, Speech, Stamp } from '../../common/line'
import type { HistoryPage, Member, Network, NetworkEvent, Scrambling } from '../../common/network'
import { idOf } from '../crypto/envelope'
import type { Identity } from '../crypto/identity'
import { waitAtMost } from '../loop'
import type { OpenShare } from '../share/share'
import { Archive } from './archive'
import type { Appearance } from './beacon'
import { ServerClock } from './clock'
import { Codec } from './codec'
import type { StationContext } from './context'
import { Health } from './health'
import { Inbox } from './inbox'
import { readManifest } from './manifest'
import { Outbox } from './outbox'
import type { Progress } from './progress'
import { Receiver } from './receiver'
import type { Slot } from './slot'
import type { Timing } from './timing'
import { Transmitter } from './transmitter'

/** How long anything waits for a share that may be dead, where it can do without. */
const GRACE_MS = 1000

export interface StationParts {
  profile: string
  directory: string
  handle: string
  refreshMs: number
  version: string
  timing: Timing
  identity: Identity
  slot: Slot
  progress: Progress
  openShare: OpenShare
  listeners: Set<(event: NetworkEvent) => void>
}

/** One running writer and reader of a share. It only joins its parts: see docs/architecture.md. */
export class Station implements Network {
  readonly archive: Archive
  readonly health: Health
  private readonly context: StationContext
  private readonly codec: Codec
  private readonly inbox: Inbox
  private readonly outbox: Outbox
  private readonly transmitter: Transmitter
  private readonly receiver: Receiver
  private readonly composing = pLimit(1)
  private appearance: Appearance
  private cardTimer?: NodeJS.Timeout
  private firstContact?: Promise<unknown>
  private lastActivity = -Infinity
  private closing?: Promise<void>

  constructor(private readonly parts: StationParts) {
    const { profile, directory, handle, identity, progress, timing, version, refreshMs } = parts
    const { station } = parts.slot
    const emit = (event: NetworkEvent) => this.emit(event)
    const share = parts.openShare(directory, (name) => this.receiver.onChange(name))
    this.appearance = { handle, channels: [], onAir: false }
    this.health = new Health(directory, emit)
    this.context = {
      station,
      identity,
      share,
      clock: new ServerClock(),
      health: this.health,
      timing,
      version,
      emit,
    }
    this.codec = new Codec(identity, () => this.transmitter.beacon.salt)
    this.archive = new Archive(this.context, this.codec)
    this.inbox = new Inbox(this.codec, emit)
    this.outbox = new Outbox({ profile, directory, station, sender: identity.fingerprint }, (text) =>
      emit({ type: 'notice', text }),
    )
    this.transmitter = new Transmitter(this.context, {
      outbox: this.outbox,
      progress,
      appearance: () => this.appearance,
      adoptOutbox: () => this.adoptOutbox(),
      latestTime: (channel) => this.inbox.latestTime(channel),
      onWritten: async (records) => {
        await this.inbox.accept(records)
        emit({ type: 'sent', ids: records.map(({ id }) => id) })
        // An answer is likely now, so polling should quicken.
        if (this.appearance.onAir) void this.receiver.wake()
      },
    })
    this.receiver = new Receiver(this.context, {
      seen: this.inbox.seen,
      refreshMs,
      lastActivity: () => this.lastActivity,
      onContact: () => this.transmitter.setClock(),
      onRecords: (records) => this.inbox.accept(records),
    })
  }

  get me(): Person {
    return { handle: this.appearance.handle, sender: this.parts.identity.fingerprint }
  }

  /** Shows us on the roster and follows `channels`. Resolves when no later line on them can be missed. */
  async goOnAir(channels: readonly number[]): Promise<void> {
    this.appearance = { ...this.appearance, onAir: true }
    this.receiver.follow(channels)
    this.firstContact = waitAtMost(GRACE_MS, this.transmitter.wake())
    await this.receiver.wake()
  }

  /** Changes which channels are read as lines arrive. */
  follow(channels: readonly number[]): void {
    this.receiver.follow(channels)
    void this.receiver.wake()
  }

  /** For a station that is not on the air: makes sure that the share can be read, or says why not. */
  async reach(): Promise<void> {
    try {
      this.transmitter.beacon.salt = (await readManifest(this.context.share)).salt
    } catch (error) {
      this.health.readFailed(error)
      throw new Unreachable(this.health.readProblem)
    }
  }

  /** For a station that is not on the air: looks once at who is. */
  async survey(): Promise<Member[]> {
    await this.reach()
    await this.receiver.wake()
    if (this.health.readProblem !== undefined) throw new Unreachable(this.health.readProblem)
    return this.who()
  }

  /** Starts on the lines that earlier runs of this profile could not send. */
  async resume(): Promise<void> {
    await this.adoptOutbox()
    if (this.outbox.waiting.length === 0) return
    this.transmitter.startNewFile()
    void this.transmitter.wake()
  }

  /** Resolves when every waiting line has been tried once. */
  flush(): Promise<void> {
    return this.transmitter.wake()
  }

  /** Scrambles a channel from the next line on, or with undefined stops doing so. */
  setPassword(channel: number, password: string | undefined): void {
    this.codec.setPassword(channel, password)
  }

  /** Refuses to send on a channel until it is given a password, or is set to have none. */
  lock(channel: number): void {
    this.codec.lock(channel)
  }

  scramblingOf(channel: number): Scrambling {
    return this.codec.scramblingOf(channel)
  }

  /** Leaves these people out of everything: lines, history, the roster and its moves. */
  ignore(people: readonly Person[]): void {
    this.codec.ignored = new Set(people.map(({ sender }) => sender))
    this.emit({ type: 'roster', members: this.who() })
  }

  join(channel: number): void {
    this.appear({ channels: [...new Set([...this.appearance.channels, channel])].sort((a, b) => a - b) })
  }

  leave(channel: number): void {
    this.appear({ channels: this.appearance.channels.filter((other) => other !== channel) })
  }

  rename(handle: string): void {
    const problem = handleProblem(handle)
    if (problem !== undefined) throw new Refusal(problem)
    this.appear({ handle: tidyHandle(handle) })
  }

  async say(channel: number, speech: Speech): Promise<string> {
    if (!isChannel(channel)) throw new Refusal(`Channels are numbered from 1 to ${LAST_CHANNEL}.`)
    const problem = messageLengthProblem(speech.text)
    if (problem !== undefined) throw new Refusal(problem)
    if (speech.text.trim() === '') throw new Refusal('There is nothing to send.')
    if (this.scramblingOf(channel) === 'locked') {
      throw new Refusal(`Channel ${twoDigits(channel)} is locked. Enter its password, or unscramble it.`)
    }

    // Fixed now, whatever the user changes while the line waits its turn.
    const [{ handle, sender }, seen, scrambler] = [
      this.me,
      this.inbox.lastSeen(channel),
      this.codec.scramblerFor(channel),
    ]
    const { id, stored } = await this.composing(async () => {
      const { progress } = this.parts
      // Scrambling wants the share's salt, but can do without.
      if (scrambler)
        await (this.firstContact ??= waitAtMost(
          GRACE_MS,
          this.reach().catch(() => undefined),
        ))
      const after = [...new Set(seen.concat(progress.value.last[channel] ?? []))]
      const body = await this.codec.bodyOf({ ...speech, channel, handle, after }, scrambler)
      progress.update({ last: { ...progress.value.last, [channel]: idOf(body) } })
      return { id: idOf(body), stored: this.outbox.add(channel, body) }
    })
    await stored
    const scrambled = scrambler !== undefined
    this.emit({ type: 'queued', lines: [{ ...speech, id, channel, kind: 'say', handle, sender, scrambled }] })
    void this.transmitter.wake()
    return id
  }

  who(): Member[] {
    return this.receiver.presence.members.filter(({ sender }) => !this.codec.ignored.has(sender))
  }

  async history(channel: number, limit: number, before?: Stamp): Promise<HistoryPage> {
    // History that was read before the following began would leave a gap between the two.
    if (this.receiver.isStarting(channel)) await this.receiver.wake()
    const page = await this.archive.page(channel, limit, before)
    const newest = page.lines.at(-1)
    if (newest && newest.time >= this.inbox.latestTime(channel)) this.inbox.saw(newest)
    return page
  }

  subscribe(listener: (event: NetworkEvent) => void): () => void {
    this.parts.listeners.add(listener)
    return () => this.parts.listeners.delete(listener)
  }

  close(): Promise<void> {
    return (this.closing ??= this.signOff())
  }

  private async signOff(): Promise<void> {
    clearTimeout(this.cardTimer)
    this.receiver.stop()
    await this.composing(() => this.outbox.settled)
    this.appearance = { ...this.appearance, onAir: false }
    if (this.health.readProblem === undefined) await waitAtMost(GRACE_MS, this.transmitter.wake())
    this.transmitter.stop()
    this.parts.listeners.clear()
    await this.context.share.close()
    // Lets a write that was cut off record that its fate is unknown.
    await this.transmitter.wake()
    await this.parts.progress.flush()
    await this.parts.slot.unlock()
  }

  private async adoptOutbox(): Promise<void> {
    const bodies = (await this.outbox.adopt()).flatMap((parcel) => parcel.bodies)
    const lines = await Promise.all(bodies.map((body) => this.codec.unsentLineOf(body)))
    if (lines.length > 0) this.emit({ type: 'queued', lines: lines.filter((line) => line !== undefined) })
  }

  private appear(change: Partial<Appearance>): void {
    const before = this.appearance
    this.appearance = { ...before, ...change }
    if (!before.onAir || isDeepStrictEqual(before, this.appearance)) return
    clearTimeout(this.cardTimer)
    const publish = () => void this.transmitter.wake().then(() => this.receiver.wake())
    this.cardTimer = setTimeout(publish, this.parts.timing.cardDelay)
  }

  private emit(event: NetworkEvent): void {
    if (
      event.type === 'lines' &&
      event.lines.some(({ channel }) => this.appearance.channels.includes(channel))
    ) {
      this.lastActivity = performance.now()
    }
    if ('person' in event && this.codec.ignored.has(event.person.sender)) return
    const shown = event.type === 'roster' ? { ...event, members: this.who() } : event
    for (const listener of this.parts.listeners) listener(shown)
  }
}
