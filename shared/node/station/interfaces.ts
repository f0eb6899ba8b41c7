// What a front end can use of a station, besides `Network`. Each interface is one property of `Station`.
import type { LinesRead } from '../../common/format/lines-read'
import type { ExaminedFile, FileSource } from '../../common/ipc/files'
import type { AmendedLine, FoundLines } from '../../common/model/amendments'
import type { Channel, GroupChannel } from '../../common/model/channels'
import type { Gap, OnGap } from '../../common/model/gaps'
import type { Group } from '../../common/model/group'
import type { Amendment, Attachment, LineRef, Speech, Stamp } from '../../common/model/line'
import type { Person, Contact } from '../../common/model/person'
import type { SearchBatch, SearchQuery } from '../../common/model/search'
import type { Connection, HistoryBatch, Member, Network, Scrambling } from '../../common/network/network'
import type { RulePolicy, RuleState } from '../../common/rules/acts'
import type { ChannelStatus } from '../../common/rules/channel-status'
import type { ChannelOption } from '../../common/rules/options'
import type { ChannelRules, ChannelTables } from '../config/tables/channel-tables'
import type { KnownKeys } from '../profile/known-keys'
import type { Bookmark } from '../storage/bookmark'
import type { QueryAnswerer } from '../util/query-answerer'
import type { SendProblem } from '../../common/model/findings'
import type { OnAirOptions } from './controls/share-connection'
import type { PersonalDetails, StationRole } from './core/own-presence'
import type { HistorySelection } from './history/archive'

/** `station.share`: going on the air, and the state of the connection. */
export interface StationShare {
  /** The time by the file server's clock. */
  readonly now: number
  /** The salt in the share's manifest. It is undefined until the share has been reached. */
  readonly salt: string | undefined
  readonly connection: Connection
  /** Why the share cannot be read, if it cannot. */
  readonly readProblem: string | undefined
  readonly writeProblem: string | undefined
  /** The private conversations that are followed. It is undefined until they have been listed. */
  readonly conversations: Channel[] | undefined
  /** Whether no other program had this profile open when we started. */
  readonly isAlone: boolean
  /** Puts us on the roster and follows `channels`. Resolves when no later line on them can be missed. */
  goOnAir(channels: readonly number[], options?: OnAirOptions): Promise<void>
  /**
   * The place in a followed channel that divides the lines which are history, or have been given as events, from those
   * that are still to come. It is undefined if that is not known just now.
   */
  bookmarkOf(channel: Channel): Promise<Bookmark | undefined>
  /** Changes which channels are read as lines arrive. */
  follow(channels: readonly number[]): void
  /**
   * Checks the share, for a station that is not on the air. Rejects with an `Unreachable` if the share cannot be
   * read.
   */
  checkReadable(): Promise<void>
  /** Resolves when every waiting line and file has been tried once. */
  flush(): Promise<void>
  /** For the doctor. Sends test records in the way that lines are sent, and nobody is shown them. */
  checkSending(channel: number): Promise<SendProblem | undefined>
  /** For a process that is about to be killed. The helper process has the request by the time this returns. */
  signOffAtOnce(): void
}

/** `station.presence`: how we appear to the others. */
export interface StationPresence {
  /** Answers CTCP queries. The bot changes the version that it gives. */
  readonly answerer: QueryAnswerer
  /** Call before joining any channel. */
  runAs(role: StationRole): void
  /** Changes the full name, the department and Do not disturb, which start as the settings have them. */
  setDetails(details: Required<PersonalDetails>): void
  /** Tells the others which channels we do not read, so that they do not wait for us to confirm a line there. */
  setDisabledChannels(channels: readonly number[]): void
  /** Call on each key, and with undefined when the user has stopped typing. */
  setTyping(channel: Channel | undefined): void
  /** For a door. Shows these people on its channel. */
  setCallers(callers: readonly string[]): void
  /** Writes our card without the usual delay. Resolves when the write, and then a poll, have been tried. */
  publishCard(): Promise<void>
}

/** `station.people`: colleagues and their keys. */
export interface StationPeople {
  readonly knownKeys: KnownKeys
  /** Reads once who is on the air. This is for a station that is not on the air itself. */
  readRoster(): Promise<Member[]>
  /** An entry for each card on the share, on the air or not, the newest last. `mergeByKey` makes one for each person. */
  readContacts(): Promise<Contact[]>
  /** The one person whom a handle or a fingerprint names. Rejects with a `Refusal` if there are none or several. */
  find(name: string): Promise<Contact>
  /** Leaves these people out of lines, history and the roster. The list replaces the last one. */
  setDisabled(people: readonly Person[]): void
  isDisabled(fingerprint: string): boolean
}

/** `station.naming`: the names that people give channels in the app. Nothing finds a channel by such a name. */
export interface StationNaming {
  /**
   * Starts the "named" events. The names that this PC remembers come at once, and the share's come once we are on the
   * air. It resolves when some are known, or the share has been tried. Without this call, a station reads no names.
   */
  follow(): Promise<void>
  /** Names a channel for everyone. An empty name takes its name away. Resolves when the share has the record. */
  give(channel: number, name: string): Promise<void>
}

/** `station.groups`: private groups. A change needs the share, and resolves when the share has it. */
export interface StationGroups {
  /** The groups that we are in or have been in, as the share has them now. */
  list(onGap?: OnGap): Promise<Group[]>
  /** The one group that a name or an id means. Rejects with a `Refusal` if there are none or several. */
  find(name: string): Promise<Group>
  create(name: string, people: readonly Person[]): Promise<GroupChannel>
  add(channel: GroupChannel, people: readonly Person[]): Promise<void>
  remove(channel: GroupChannel, people: readonly Person[]): Promise<void>
  rename(channel: GroupChannel, name: string): Promise<void>
  leave(channel: GroupChannel): Promise<void>
}

/** `station.otherPcs`: what the user has read on their other PCs. Both calls reject with the share's own errors. */
export interface StationOtherPcs {
  /** One entry for each PC. */
  read(): Promise<LinesRead[]>
  /** Call after `read`. If that found no other PC, this writes only the first time, so that a new PC can find us. */
  tell(read: LinesRead): Promise<void>
}

/** `station.scrambling`: the passwords of channels. */
export interface StationScrambling {
  stateOf(channel: Channel): Scrambling
  /**
   * Scrambles a channel from the next line on. The former password goes on reading. With undefined, it stops
   * scrambling, and forgets all of the channel's passwords.
   */
  setPassword(channel: number, password: string | undefined): void
  /** Passwords that only read, newest first. The list replaces the last one, and is cut at `MAX_EARLIER_PASSWORDS`. */
  setEarlierPasswords(channel: number, passwords: readonly string[]): void
}

/** `station.archive`: past lines in order of time. */
export interface StationArchive {
  /** Whether the folder has nothing of a share in it. It is new, or the wrong one, or its drive is not mounted. */
  hasNoChat(): Promise<boolean>
  /** Our private channels, which include our groups. Without `onGap`, a gap makes it reject with an `Unreachable`. */
  privateChannels(onGap?: OnGap): Promise<string[]>
  /** Up to `limit` lines that are older than `before` and come after `since`, which is a time or a bookmark. */
  batch(channel: Channel, limit: number, before?: Stamp, since?: number | Bookmark): Promise<HistoryBatch>
  /** The newest day that the channel has a folder for, such as "2026-12-21", or `UNKNOWN_DAY`. No line is read. */
  lastDay(channel: Channel): Promise<string | undefined>
  /** The newest `count` lines, oldest first. */
  last(count: number, selection: HistorySelection): Promise<AmendedLine[]>
  /** All lines, oldest first, one day at a time. */
  byDay(
    selection: HistorySelection,
    range?: { since?: number; until?: number },
  ): AsyncGenerator<AmendedLine[], void>
}

/** `station.search`: past lines by their words or their id. */
export interface StationSearch {
  /** Gives the newest matches first. A batch may be empty, so that the caller can show progress and can stop. */
  find(query: SearchQuery): AsyncGenerator<SearchBatch, void>
  /** Rejects with an `Unreachable` if the line may be in a gap. */
  line(channel: Channel, ref: LineRef): Promise<AmendedLine | undefined>
  /** Particular lines. With `Infinity` as `reachMs`, they have all their confirmations, however late those came. */
  lookUp(channel: Channel, refs: readonly LineRef[], reachMs?: number): Promise<FoundLines>
  /** A line with up to `count` lines on each side. */
  around(channel: Channel, ref: LineRef, count: number, onGap: OnGap): Promise<AmendedLine[]>
}

/** `station.announcements`: what lasts in a conversation. `say` and `amend` write it. */
export interface StationAnnouncements {
  /** The records from which `pinnedLinesIn` gives the pinned lines. No line is read. */
  pinRecords(channel: Channel): Promise<{ records: Amendment[]; gaps: Gap[] }>
  /** The lines that ask for confirmation, each with all who have confirmed: those since a time, and the `known` ones. */
  askingLines(channel: Channel, since: number, known?: readonly LineRef[]): Promise<FoundLines>
}

/** `station.offline`: history from the local copy alone. It never waits for the share, and any line may be missing. */
export interface StationOffline {
  open(): CopiedHistory
}

interface CopiedHistory {
  announcements: Pick<StationAnnouncements, 'pinRecords'>
  archive: Pick<StationArchive, 'batch' | 'privateChannels'>
  search: StationSearch
  topic: Network['topic']
}

/** `station.channelConfig`: what the partytab, the chantab and the noisetab say. */
export interface StationChannelConfig {
  readonly tables: ChannelTables
  /** Resolves when the tables have been read once, or that has failed. */
  firstReading(): Promise<void>
  rulesOf(channel: number): ChannelRules
  /** The text of an option such as `intro`, which may name a file or, after a !, a command to run. */
  textOf(option: ChannelOption): Promise<string>
}

/** `station.moderation`: closed channels, meetings, and our membership of each channel. */
export interface StationModeration {
  /** How long a closing or a meeting lasts unless it is renewed. */
  readonly leaseMs: number
  /** The channel's rules as they hold for us now. */
  statusOf(channel: number): ChannelStatus
  /** What the rule records add up to, now or at an earlier line. Unless the channel is followed, call `load` first. */
  stateOf(channel: number, at?: Stamp): RuleState
  /** Who may close the channel or lead a meeting on it. */
  policyOf(channel: number): RulePolicy
  /** Reads the channel's current rule records. */
  load(channel: number): Promise<void>
  /** Like `load`, but also acts on the rules: it renews our leases and sends a "status" event. */
  refresh(channel: number): Promise<void>
  /** Like `Network.join`, but it tries again where we were kept out, and resolves with the outcome. */
  enter(channel: number, name?: string): Promise<ChannelStatus>
  /** Answers a channel that asks for a name, or changes our name there. */
  setName(channel: number, name: string): Promise<void>
  /** Says that the user has done something on the channel, so that `idleout` does not put them out. */
  noteActivity(channel: number): void
  /** Closes a channel to all who are not on it now. */
  closeChannel(channel: number): Promise<void>
}

/** `station.attachments`: sending and fetching files. */
export interface StationAttachments {
  /** Whether a file that was given to `send` is not yet safe on the local disk. */
  readonly isCopying: boolean
  /** Resolves when every file given so far is safe on the local disk, or refused. */
  readonly settled: Promise<void>
  /** How many files are on the local disk but not yet on the share. */
  readonly waitingUploads: number
  /** Gives a file's name and size, or rejects with a `Refusal` if it could never be sent. */
  examine(source: FileSource): Promise<ExaminedFile>
  /** Sends a line with a file, and resolves with the line's id. */
  send(channel: Channel, source: FileSource, speech: Speech): Promise<string>
  cancelUpload(blob: string): Promise<void>
  hasArrived(channel: Channel, file: Attachment): Promise<boolean>
  /** Reads a small file into memory. Gives undefined until the share has all of it. */
  read(channel: Channel, file: Attachment): Promise<Buffer | undefined>
  /** Saves a file in `folder` and gives its path. Until the share has all of it, the refusal is "file-pending". */
  save(channel: Channel, file: Attachment, folder: string, signal?: AbortSignal): Promise<string>
  /** Like `save`, but if `folder` has an unchanged copy already, it gives the path of that. */
  saveOnce(channel: Channel, file: Attachment, folder: string, signal?: AbortSignal): Promise<string>
  /** Like `save`, but it replaces any file at `path`. */
  saveAs(channel: Channel, file: Attachment, path: string, signal?: AbortSignal): Promise<string>
}
