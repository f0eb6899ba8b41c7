import { EventEmitter } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import pLimit from 'p-limit'
import { whyNoGroups } from '../../../common/config/settings'
import {
  groupChangesPath,
  invitationsPath,
  nameTagOf,
  type SharePath,
} from '../../../common/format/share-paths'
import type { GroupChange } from '../../../common/groups/changes'
import { toGroup, groupStateOf, hasBeenMember, type GroupState } from '../../../common/groups/group-state'
import type { GroupChannel } from '../../../common/model/channels'
import { causeOf } from '../../../common/model/errors'
import { MAX_GROUP_CHANGES, type Group } from '../../../common/model/group'
import type { KeptGroups } from '../../profile/kept-groups'
import { asFileProblem, shareError } from '../../share/share'
import {
  FILES_AT_ONCE,
  listChangeTags,
  listInvitations,
  readChangeFile,
  storedRecordsIn,
  type StoredRecord,
} from '../../storage/group-files'
import { allFinished } from '../../util/waiting'
import type { StationContext } from '../core/context'
import { ChangeCodec } from './change-codec'

/** Anyone can write invitations. Each one that leads nowhere costs a listing, so only this many are tried at a time. */
const MAX_NEW_INVITATIONS = 200

/** Leaves room for changes that do not count. */
const MAX_CHANGE_FILES = 2 * MAX_GROUP_CHANGES

/** Runs a read of one folder, and deals with that folder's own problems. It rejects if the share itself fails. */
export type Attempt = <T>(folder: { path: SharePath }, read: () => Promise<T>) => Promise<T | undefined>

interface KnownGroup {
  /** By tag. A record that is no change is noted too, so that its file is not read again. */
  records: Map<string, { record: StoredRecord; change?: GroupChange; isKept: boolean }>
  state?: GroupState
  /** The tags in the last listing, and when that was asked for by this PC's clock. */
  listing?: { tags: readonly string[]; askedAt: number }
}

/** Holds the changes of our groups, from the profile and from the share. It emits "changed" after a group has changed. */
export class GroupLog extends EventEmitter<{ changed: [GroupState] }> {
  readonly codec: ChangeCodec
  private readonly groups = new Map<GroupChannel, KnownGroup>()
  private opening?: Promise<void>
  private reported?: Group[]

  constructor(
    private readonly context: StationContext,
    private readonly kept: KeptGroups,
  ) {
    super()
    this.codec = new ChangeCodec(context.identity)
  }

  /** The groups that we are in or have been in. */
  get all(): GroupState[] {
    return [...this.groups.keys()].flatMap((channel) => this.stateOf(channel) ?? [])
  }

  stateOf(channel: GroupChannel): GroupState | undefined {
    const { identity, off } = this.context
    const state = whyNoGroups(off) === undefined ? this.groups.get(channel)?.state : undefined
    return state && hasBeenMember(state, identity.fingerprint) ? state : undefined
  }

  /** Reads what the profile has kept. This does not touch the share. */
  open(): Promise<void> {
    return (this.opening ??= this.readKept())
  }

  async channelsKept(): Promise<GroupChannel[]> {
    await this.open()
    return this.all.map(({ channel }) => channel)
  }

  /** Brings all our groups up to date, and finds the new ones. */
  async readAll(hasInvitations: boolean, attempt: Attempt): Promise<GroupChannel[]> {
    const known = await this.channelsKept()
    const reads = known.map((channel) => this.refresh(channel, attempt))
    await allFinished(hasInvitations ? [this.findNew(attempt), ...reads] : reads)
    return this.channelsKept()
  }

  /** Reads the groups that we have been added to and do not know yet. */
  async findNew(attempt: Attempt): Promise<void> {
    const { identity, off, share } = this.context
    await this.open()
    if (whyNoGroups(off) !== undefined) return
    const path = invitationsPath(identity.fingerprint)
    const invited = await attempt({ path }, () => listInvitations(share, identity.fingerprint))
    const unknown = (invited ?? []).filter((channel) => !this.stateOf(channel))
    // Those that have led nowhere before go last.
    const triedAt = (channel: GroupChannel) => this.groups.get(channel)?.listing?.askedAt ?? 0
    await pLimit(FILES_AT_ONCE).map(
      unknown.sort((a, b) => triedAt(a) - triedAt(b)).slice(0, MAX_NEW_INVITATIONS),
      (channel) => this.refresh(channel, attempt),
    )
  }

  /**
   * Reads a group's new changes. Whatever can be read is used, even if `attempt` is told of a problem.
   * @param named The ids or tags of changes that we have heard of. A cached listing can lack them.
   */
  async refresh(channel: GroupChannel, attempt: Attempt, named: readonly string[] = []): Promise<void> {
    await this.open()
    await attempt({ path: groupChangesPath(channel) }, () => this.read(channel, named.map(nameTagOf)))
  }

  has(channel: GroupChannel, idOrTag: string): boolean {
    return this.groups.get(channel)?.records.has(nameTagOf(idOrTag)) === true
  }

  /** Whether the group's changes have been listed since this time by the PC's clock. */
  isListedSince(channel: GroupChannel, time: number): boolean {
    const askedAt = this.groups.get(channel)?.listing?.askedAt ?? -Infinity
    return askedAt > time && askedAt <= Date.now()
  }

  /** The records that the group depends on, and that the last listing lacked. */
  missingFromShare(channel: GroupChannel): StoredRecord[] {
    const { records, listing } = this.known(channel)
    return [...records].flatMap(([tag, { record, isKept }]) =>
      isKept && listing?.tags.includes(tag) === false ? record : [],
    )
  }

  async add(channel: GroupChannel, records: readonly StoredRecord[]): Promise<void> {
    if (!this.note(channel, records, false)) return
    const state = this.stateOf(channel)
    if (!state) return
    this.report()
    await this.keep(state)
    this.emit('changed', state)
  }

  private known(channel: GroupChannel): KnownGroup {
    const group = this.groups.get(channel) ?? { records: new Map() }
    this.groups.set(channel, group)
    return group
  }

  /** Tells whether any of the records is new. */
  private note(channel: GroupChannel, records: readonly StoredRecord[], isKept: boolean): boolean {
    const group = this.known(channel)
    const fresh = records.filter(({ id }) => !this.has(channel, id))
    if (fresh.length === 0) return false
    for (const record of fresh)
      group.records.set(nameTagOf(record.id), { record, change: this.codec.decode(record), isKept })
    group.state = groupStateOf(
      channel,
      [...group.records.values()].flatMap(({ change }) => change ?? []),
    )
    return true
  }

  private async read(channel: GroupChannel, named: readonly string[]): Promise<void> {
    const { share } = this.context
    const failures: unknown[] = []
    const askedAt = Date.now()
    const listed = await listChangeTags(share, channel).catch((error: unknown) => {
      asFileProblem(error)
      return void failures.push(error)
    })
    // Past the limit, only the changes that a line, a marker or another change names are read.
    const isFlooded = listed !== undefined && listed.length > MAX_CHANGE_FILES
    if (isFlooded) failures.push(shareError('EIO', 'it has too many files'))

    const [found, tried] = [[] as StoredRecord[], new Set<string>()]
    const readOne = async (tag: string): Promise<string[]> => {
      try {
        const record = await readChangeFile(share, channel, tag)
        found.push(record)
        return this.codec.decode(record)?.after.map(nameTagOf) ?? []
      } catch (error) {
        // Anyone can name a change that does not exist.
        if (asFileProblem(error) !== 'missing') failures.push(error)
        return []
      }
    }
    let wanted = [...named, ...(isFlooded ? [] : (listed ?? []))]
    while (wanted.length > 0) {
      const tags = [...new Set(wanted)]
        .filter((tag) => !tried.has(tag) && !this.has(channel, tag))
        .slice(0, 2 * MAX_CHANGE_FILES - tried.size)
      for (const tag of tags) tried.add(tag)
      wanted = (await pLimit(FILES_AT_ONCE).map(tags, readOne)).flat()
    }
    if (listed) this.known(channel).listing = { tags: listed, askedAt }
    await this.add(channel, found)
    if (failures.length > 0) throw failures[0]
  }

  private async readKept(): Promise<void> {
    try {
      for (const [channel, bytes] of await this.kept.readAll())
        this.note(channel, storedRecordsIn(bytes), true)
    } catch (error) {
      this.warn(
        `Cannot read ${this.kept.folder}: ${causeOf(error)}. Your groups are read from the shared folder.`,
      )
    }
    this.report()
  }

  /** Keeps only what the group depends on, so that an outsider's files do not fill the profile. */
  private async keep({ channel, changes }: GroupState): Promise<void> {
    const isNeeded = (id: string) => changes.some((change) => change.id === id || change.known.has(id))
    const entries = [...this.known(channel).records.values()].filter(
      ({ record, isKept }) => !isKept && isNeeded(record.id),
    )
    if (entries.length === 0) return
    for (const entry of entries) entry.isKept = true
    await this.kept
      .add(
        channel,
        entries.map(({ record }) => record.line),
      )
      .catch((error: unknown) =>
        this.warn(`Cannot save your groups in ${this.kept.folder}: ${causeOf(error)}.`),
      )
  }

  private report(): void {
    const groups = this.all.map(toGroup)
    if (!isDeepStrictEqual(groups, this.reported)) this.context.emit({ type: 'groups', groups })
    this.reported = groups
  }

  private warn(text: string): void {
    this.context.emit({ type: 'notice', text })
  }
}
