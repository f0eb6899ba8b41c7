import { setImmediate } from 'node:timers/promises'
import { CHANNELS, findChannel, isPrivate, privateChannel, type Channel } from '../../common/model/channels'
import type { Feature } from '../../common/config/settings'
import { Refusal, Unreachable } from '../../common/model/errors'
import { handleProblem, tidyHandle } from '../../common/model/handles'
import { MAX_AWAY_CHARACTERS } from '../../common/model/limits'
import type { Amendment, Change, Line, Person, Speech, Stamp } from '../../common/model/line'
import type { HistoryBatch, Member, Network, NetworkEvent, Scrambling } from '../../common/network/network'
import { modesIn, type ChannelModes } from '../../common/network/modes'
import type { Act } from '../../common/rules/acts'
import type { ChannelSpellings } from '../../common/rules/tables'
import { oneLine } from '../../common/text/text'
import { Attachments } from './attachments/attachments'
import { Uploader } from './attachments/uploader'
import type { Identity } from '../crypto/identity'
import type { KnownKeys } from '../profile/known-keys'
import { Gate, waitAtMost } from '../util/loop'
import { Moderation } from './moderation/moderation'
import type { Memberships } from './moderation/memberships'
import { setModes } from './moderation/set-modes'
import { TableFiles } from '../config/tables/table-files'
import type { OpenShare } from '../share/share'
import { Archive } from './history/archive'
import { ServerClock } from './core/clock'
import { Codec } from './core/codec'
import { Composer } from './send/composer'
import { Contacts } from './send/contacts'
import type { StationContext } from './core/context'
import { HistorySearch } from './history/history-search'
import { Health } from './core/health'
import { isHeard, withoutIgnored } from './core/ignoring'
import { Inbox } from './receive/inbox'
import { readManifest } from '../storage/manifest'
import { Outbox } from './send/outbox'
import type { Progress } from './core/progress'
import { isQuery, Querier } from './send/querier'
import { Receiver } from './receive/receiver'
import { checkSending, type SendProblem } from './send/send-check'
import { OwnPresence } from './send/own-presence'
import type { Slot } from './core/slot'
import { GRACE_MS, type Timing } from './core/timing'
import { Transmitter } from './send/transmitter'

export interface StationParts {
  profile: string
  directory: string
  handle: string
  refreshMs: number
  maxFileBytes: number
  off: readonly Feature[]
  leaders: readonly string[]
  tableFolders: readonly string[]
  channelNames: Record<number, string>
  spellingsOf: ChannelSpellings
  program?: string
  pins: KnownKeys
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
  readonly attachments: Attachments
  readonly contacts: Contacts
  readonly finder: HistorySearch
  readonly health: Health
  readonly querier: Querier
  readonly rooms: Moderation
  private readonly context: StationContext
  private readonly codec: Codec
  private readonly inbox: Inbox
  private readonly outbox: Outbox
  private readonly transmitter: Transmitter
  private readonly receiver: Receiver
  private readonly composer: Composer
  private readonly showing: OwnPresence
  private readonly firstLook = new Gate()
  private firstContact?: Promise<unknown>
  private tablesRead?: Promise<unknown>
  private lastActivity = -Infinity
  private wasOffline = false
  private closing?: Promise<void>

  constructor(private readonly parts: StationParts) {
    const { profile, directory, handle, identity, progress, timing, version, refreshMs } = parts
    const { station } = parts.slot
    const emit = (event: NetworkEvent) => this.emit(event)
    const share = parts.openShare(directory, (name) => this.receiver.onChange(name))
    this.showing = new OwnPresence(
      handle,
      timing,
      (what) => void (what === 'card' ? this.showCard() : this.transmitter.wake()),
    )
    this.health = new Health(directory, emit)
    this.context = {
      station,
      identity,
      share,
      clock: new ServerClock(),
      health: this.health,
      timing,
      version,
      off: parts.off,
      emit,
    }
    this.codec = new Codec(identity, () => this.transmitter.beacon.salt)
    this.archive = new Archive(this.context, this.codec)
    this.finder = new HistorySearch(this.context, this.codec, this.archive)
    this.contacts = new Contacts(this.context, parts.pins, () => this.receiver.presence.cards)
    this.rooms = this.openRooms()
    const judge = (said: Line | Amendment) => this.rooms.referee.judge(said)
    this.codec.isShown = async (said) => (await judge(said)) === 'shown'
    this.inbox = new Inbox(this.codec, { station, emit, judge, takeRules: (rules) => this.rooms.take(rules) })
    const owner = { profile, directory, station, sender: identity.fingerprint }
    this.outbox = new Outbox(owner, (text) => emit({ type: 'notice', text }))
    this.transmitter = new Transmitter(this.context, {
      outbox: this.outbox,
      progress,
      appearance: () => this.showing.now,
      // The first card should say where we are, and that depends on the tables.
      prepare: () => Promise.all([this.adoptOutbox(), this.tablesRead]),
      latestTime: (channel) =>
        Math.max(
          this.inbox.latestTime(channel),
          isPrivate(channel) ? 0 : this.rooms.book.latestTime(channel),
        ),
      onWritten: async (records) => {
        await this.inbox.accept(records)
        emit({ type: 'sent', ids: records.map(({ id }) => id) })
        // An answer is likely now, so polling should quicken.
        if (this.showing.now.onAir) void this.receiver.wake()
      },
    })
    this.receiver = new Receiver(this.context, {
      seen: this.inbox.seen,
      refreshMs,
      lastActivity: () => this.lastActivity,
      onContact: () => this.transmitter.setClock(),
      onRecords: (records) => this.inbox.accept(records),
    })
    this.composer = new Composer(this.context, {
      codec: this.codec,
      contacts: this.contacts,
      inbox: this.inbox,
      outbox: this.outbox,
      progress,
      rooms: this.rooms,
      handle: () => this.showing.now.handle,
      saltKnown: () =>
        (this.firstContact ??= waitAtMost(
          GRACE_MS,
          this.reach().catch(() => undefined),
        )),
      onStored: () => void this.transmitter.wake(),
    })
    this.querier = new Querier(this.context, this.composer)
    const uploader = new Uploader(this.context, owner, async () => {
      await this.transmitter.setClock()
      return (this.health.readProblem ?? this.health.writeProblem) === undefined
    })
    this.attachments = new Attachments(this.context, this.composer, uploader, parts.maxFileBytes)
  }

  /** By the file server's clock. */
  get now(): number {
    return this.context.clock.now()
  }

  /** Of the share, once it has been reached. */
  get salt(): string | undefined {
    return this.transmitter.beacon.salt
  }

  /** Whether no other program had this profile open when we started. */
  get isAlone(): boolean {
    return this.parts.slot.earlier.length === 0
  }

  get pins(): KnownKeys {
    return this.parts.pins
  }

  get me(): Person {
    return { handle: this.showing.now.handle, sender: this.parts.identity.fingerprint }
  }

  /** Shows us on the roster and follows `channels`. Resolves when no later line on them can be missed. */
  async goOnAir(channels: readonly number[], { withPrivate = true } = {}): Promise<void> {
    this.showing.set({ onAir: true, since: Date.now() })
    this.rooms.house.watch()
    this.tablesRead = waitAtMost(GRACE_MS, this.rooms.house.tried()).then(() => setImmediate())
    this.receiver.follow(channels)
    if (withPrivate) this.receiver.followPrivate()
    this.firstContact = waitAtMost(GRACE_MS, this.transmitter.wake())
    await this.receiver.wake()
    this.firstLook.open()
  }

  /** Changes which channels are read as lines arrive. */
  follow(channels: readonly number[]): void {
    this.rooms.book.forget(CHANNELS.filter((channel) => !channels.includes(channel)))
    this.receiver.follow(channels)
    void this.receiver.wake()
  }

  /** For a station that is not on the air: makes sure that the share can be read, or says why not. */
  async reach(): Promise<void> {
    try {
      this.transmitter.beacon.salt = (await readManifest(this.context.share)).salt
    } catch (error) {
      this.health.giveUp(error)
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
    await this.attachments.uploader.resume()
    if (this.outbox.waiting.length === 0) return
    this.transmitter.startNewFile()
    void this.transmitter.wake()
  }

  /** Resolves when every waiting line and file has been tried once. */
  async flush(): Promise<void> {
    await this.transmitter.wake()
    await this.attachments.uploader.wake()
  }

  /** For the doctor: sends test lines in the way that real ones are sent. Nobody is shown them. */
  checkSending(channel: number): Promise<SendProblem | undefined> {
    const { context, composer, outbox, transmitter, me, parts } = this
    return checkSending(
      context,
      { composer, outbox, transmitter, handle: me.handle, otherStations: parts.slot.earlier },
      channel,
    )
  }

  /** Scrambles a channel from the next line on, or with undefined stops doing so. */
  setPassword(channel: number, password: string | undefined): void {
    this.codec.setPassword(channel, password)
  }

  /** Refuses to send on a channel until it is given a password, or is set to have none. */
  lock(channel: number): void {
    this.codec.lock(channel)
  }

  scramblingOf(channel: Channel): Scrambling {
    return this.codec.scramblingOf(channel)
  }

  /** Leaves these people out of everything: lines, history, the roster and its moves. */
  ignore(people: readonly Person[]): void {
    this.codec.ignored = new Set(people.map(({ sender }) => sender))
    this.emit({ type: 'roster', members: this.receiver.presence.members })
  }

  /** Call before joining anything. */
  runAs(kind: Memberships['kind']): void {
    this.rooms.seats.kind = kind
    this.showing.set({ isProgram: kind === 'program' || undefined })
  }

  channelCalled(name: string): number {
    const spelledSo = CHANNELS.find((channel) => this.nameOf(channel).toLowerCase() === name.toLowerCase())
    return spelledSo ?? findChannel(name, this.parts.channelNames)
  }

  nameOf(channel: number): string {
    return `#${this.parts.channelNames[channel]?.replace(/[\s,]+/g, '_') || channel}`
  }

  join(channel: number, name?: string): void {
    if (!this.rooms.seats.places.has(channel)) void this.rooms.enter(channel, name)
  }

  leave(channel: number): void {
    void this.rooms.seats.leave(channel)
  }

  /** Without the usual pause. A card of our own reaches the roster as any other does. */
  async showCard(): Promise<void> {
    await this.transmitter.wake()
    await this.receiver.wake()
  }

  /** For a door: shows these people on its channel. */
  setCallers(callers: readonly string[]): void {
    this.showing.changeCard({ callers })
  }

  rename(handle: string): void {
    const problem = handleProblem(handle)
    if (problem !== undefined) throw new Refusal(problem)
    this.rooms.seats.pinNames()
    this.showing.changeCard({ handle: tidyHandle(handle) })
    this.rooms.showAll()
  }

  setAway(message: string | undefined): void {
    this.showing.changeCard({ away: message && oneLine(message, MAX_AWAY_CHARACTERS) })
  }

  /** Call on each key, and with undefined when the user has stopped. */
  setTyping(channel: Channel | undefined): void {
    this.showing.setTyping(channel)
  }

  async privateChannelWith(name: string): Promise<Channel> {
    return privateChannel(this.me.sender, (await this.contacts.find(name)).sender)
  }

  async say(channel: Channel, speech: Speech, relayFor?: string): Promise<string> {
    const address = this.composer.address(channel, relayFor)
    // The sign comes down in the same rename that tells of the line.
    this.showing.set({ typing: undefined })
    this.querier.answerer.noteActivity()
    return this.composer.say(address, speech)
  }

  async amend(channel: Channel, change: Change): Promise<string> {
    return this.composer.amend(this.composer.address(channel), change)
  }

  rule(channel: number, act: Act, relayFor?: string): Promise<void> {
    return this.rooms.rule(channel, act, relayFor)
  }

  modesOf(channel: number): ChannelModes {
    return modesIn(this.rooms.book.now(channel))
  }

  setModes(channel: number, modes: string): Promise<void> {
    return setModes(this.rooms, channel, modes, this.me, this.who())
  }

  query(channel: Channel, text: string, isAnswer = false): Promise<void> {
    return this.querier.send(channel, text, isAnswer)
  }

  topic(channel: number): Promise<Line | undefined> {
    return this.archive.topic(channel)
  }

  who(): Member[] {
    return this.receiver.presence.members.filter((member) => isHeard(member, this.codec.ignored))
  }

  async history(channel: Channel, limit: number, before?: Stamp): Promise<HistoryBatch> {
    // History that was read before the following began would leave a gap between the two.
    if (!isPrivate(channel) && this.receiver.isStarting(channel)) await this.receiver.wake()
    const page = await this.archive.page(
      channel,
      limit,
      before,
      isPrivate(channel) ? 0 : this.rooms.book.cleared(channel),
    )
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

  /** For a process that is about to be killed: the request is with the helper process when this returns. */
  signOffAtOnce(): void {
    this.showing.set({ onAir: false })
    // If it fails, we drop off the others' rosters as after a crash.
    this.transmitter.beacon.signal(this.showing.now).catch(() => undefined)
  }

  private openRooms(): Moderation {
    const { directory, tableFolders, leaders, spellingsOf, program } = this.parts
    const { share } = this.context
    return new Moderation(this.context, {
      share,
      files: new TableFiles(share, directory, tableFolders),
      leaders,
      spellingsOf,
      program,
      me: () => this.me,
      isFollowed: (channel) => this.receiver.isFollowed(channel),
      lookAround: () => this.firstLook.opened.then(() => this.receiver.wake()),
      othersOn: (channel) => this.receiver.presence.othersOn(channel),
      speaksFor: ({ handle }) => this.showing.now.callers?.includes(handle) === true,
      hasLines: async (channel) => (await this.history(channel, 1)).lines.length > 0,
      write: (channel, act, relayFor) =>
        this.composer.rule(channel, act, relayFor).then(() => this.transmitter.wake()),
      showSeats: (channels, aliases) => this.showing.changeCard({ channels, aliases }),
    })
  }

  private async signOff(): Promise<void> {
    this.showing.stop()
    await waitAtMost(GRACE_MS / 2, this.rooms.close())
    this.receiver.stop()
    this.attachments.uploader.stop()
    await this.composer.settle()
    this.showing.set({ onAir: false })
    if (this.health.readProblem === undefined) await waitAtMost(GRACE_MS, this.transmitter.wake())
    this.transmitter.stop()
    this.parts.listeners.clear()
    await this.context.share.close()
    // Lets a write that was cut off record that its fate is unknown.
    await this.transmitter.wake()
    await Promise.all([this.parts.progress.flush(), this.parts.pins.flush()])
    await this.parts.slot.unlock()
  }

  private async adoptOutbox(): Promise<void> {
    const bodies = (await this.outbox.adopt()).flatMap((parcel) => parcel.bodies)
    if (bodies.length > 0) await this.attachments.uploader.adopt()
    const lines = await Promise.all(bodies.map((body) => this.codec.unsentLineOf(body)))
    if (lines.length > 0) this.emit({ type: 'queued', lines: lines.filter((line) => line !== undefined) })
  }

  private emit(event: NetworkEvent): void {
    const isFollowed = ({ channel }: Line) =>
      isPrivate(channel) || this.showing.now.channels.includes(channel)
    if (event.type === 'lines' && event.lines.some(isFollowed)) this.lastActivity = performance.now()
    if (event.type === 'amended' && this.showing.now.onAir)
      for (const query of event.amendments.filter(isQuery)) this.querier.hear(query)
    if (event.type === 'connection') {
      if (this.wasOffline && event.connection.state !== 'offline' && this.showing.now.onAir)
        void this.rooms.resume()
      this.wasOffline = event.connection.state === 'offline'
    }
    const shown = withoutIgnored(event, this.codec.ignored)
    if (shown) for (const listener of this.parts.listeners) listener(shown)
  }
}
