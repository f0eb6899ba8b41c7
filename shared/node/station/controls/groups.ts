import pLimit from 'p-limit'
import { whyNoGroups } from '../../../common/config/settings'
import { toGroup, isKeepDue, type GroupState } from '../../../common/groups/group-state'
import { NOT_A_MEMBER, whyNotChange } from '../../../common/groups/membership'
import type { GroupChannel } from '../../../common/model/channels'
import { causeOf, Refusal, refuseIf, Unreachable } from '../../../common/model/errors'
import { describeGap, type Gap, type OnGap } from '../../../common/model/gaps'
import { findGroup, groupNameProblem, memberIn, type Group } from '../../../common/model/group'
import { tidyHandle } from '../../../common/model/handles'
import type { Person } from '../../../common/model/person'
import type { KnownKeys } from '../../profile/known-keys'
import { isDenied } from '../../share/share'
import type { Contacts } from '../compose/contacts'
import type { GroupWriter, NewChange } from '../compose/group-writer'
import type { StationContext } from '../core/context'
import type { DisabledUsers } from '../core/disabled-users'
import type { OwnPresence } from '../core/own-presence'
import { reportingGaps } from '../groups/attempts'
import type { GroupLog } from '../groups/group-log'
import type { Archive } from '../history/archive'
import type { Receiver } from '../receive/receiver'
import type { Transmitter } from '../send/transmitter'
import { requireWritableShare } from './writable-share'

interface GroupsDependencies {
  archive: Archive
  contacts: Contacts
  context: StationContext
  disabled: DisabledUsers
  groupLog: GroupLog
  groupWriter: GroupWriter
  knownKeys: KnownKeys
  presence: OwnPresence
  receiver: Receiver
  transmitter: Transmitter
}

/**
 * Makes and changes private groups. A change does not wait in the outbox as a line does, because it has to be checked
 * against the group as it is now, and because the user must know when someone is out.
 */
export class Groups {
  private readonly inTurn = pLimit(1)

  constructor(private readonly dependencies: GroupsDependencies) {
    dependencies.groupLog.on('changed', (group) => void this.lookAfter(group))
  }

  async list(onGap: OnGap = this.warn): Promise<Group[]> {
    const { archive, context, groupLog } = this.dependencies
    refuseIf(whyNoGroups(context.off))
    await archive.privateChannels(onGap)
    return groupLog.all.map(toGroup)
  }

  /** While the share is away, it goes by the groups that this PC has seen. */
  async find(name: string): Promise<Group> {
    const { context, groupLog } = this.dependencies
    const me = context.identity.fingerprint
    try {
      return findGroup(name, await this.list(), me)
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error
      await groupLog.open()
      try {
        return findGroup(name, groupLog.all.map(toGroup), me)
      } catch {
        throw error
      }
    }
  }

  async create(name: string, people: readonly Person[]): Promise<GroupChannel> {
    const others = this.newcomersAmong(people, { members: [] })
    if (others.length === 0) throw new Refusal('A group needs at least one person besides you.')
    return this.change(undefined, () => ({ act: 'create', people: others, newName: this.checked(name) }))
  }

  async add(channel: GroupChannel, people: readonly Person[]): Promise<void> {
    await this.change(channel, (group) => {
      const newcomers = this.newcomersAmong(people, group)
      if (newcomers.length === 0) throw new Refusal('Everyone whom you named is in the group already.')
      return { act: 'add', people: newcomers }
    })
  }

  async remove(channel: GroupChannel, people: readonly Person[]): Promise<void> {
    await this.change(channel, () => ({ act: 'remove', people }))
  }

  async rename(channel: GroupChannel, name: string): Promise<void> {
    await this.change(channel, () => ({ act: 'rename', people: [], newName: this.checked(name) }))
  }

  async leave(channel: GroupChannel): Promise<void> {
    await this.change(channel, () => ({ act: 'leave', people: [] }))
  }

  private readonly warn = (gap: Gap): void =>
    this.dependencies.context.emit({ type: 'notice', text: describeGap(gap) })

  private checked(name: string): string {
    refuseIf(groupNameProblem(name))
    return tidyHandle(name)
  }

  private newcomersAmong(people: readonly Person[], group: Pick<Group, 'members'>): Person[] {
    const { context, disabled } = this.dependencies
    const newcomers = [...new Map(people.map((person) => [person.sender, person])).values()].filter(
      ({ sender }) => sender !== context.identity.fingerprint && !memberIn(group, sender),
    )
    for (const { handle, sender, via } of newcomers) {
      const who = `"${handle}"`
      if (via) throw new Refusal(`${who} has no key of their own, so they cannot be in a group.`)
      if (disabled.has(sender)) throw new Refusal(`You have disabled ${who}, so you cannot add them.`)
    }
    return newcomers
  }

  private change(
    channel: GroupChannel | undefined,
    decide: (group: Pick<Group, 'members'>) => NewChange,
  ): Promise<GroupChannel> {
    const { context, groupLog, groupWriter, presence, receiver, transmitter } = this.dependencies
    return this.inTurn(async () => {
      refuseIf(whyNoGroups(context.off))
      // This also sends our waiting lines, which would not be shown if they came after we had left.
      await requireWritableShare(
        this.dependencies,
        channel ? 'The group was not changed.' : 'The group was not made.',
      )
      await (channel ? groupLog.refresh(channel, reportingGaps(context, this.warn)) : groupLog.open())
      const group = channel && groupLog.stateOf(channel)
      if (channel && !(group && memberIn(group, presence.me.sender))) throw new Refusal(NOT_A_MEMBER)
      const change = decide(group ?? { members: [] })
      refuseIf(whyNotChange(group ?? { members: [] }, { ...change, by: presence.me }))
      const written = await groupWriter.write(group, change).catch((error: unknown) => {
        if (error instanceof Refusal) throw error
        const text = `Cannot save the group in the shared folder: ${causeOf(error)}.`
        throw isDenied(error)
          ? new Refusal(`${text} Ask your admin to put that right.`)
          : new Unreachable(`${text} Try again.`)
      })
      // Whoever the user has chosen needs no more confirming.
      if (change.act !== 'remove')
        for (const { sender } of change.people) this.dependencies.knownKeys.accept(sender)
      await transmitter.announce()
      if (presence.appearance.onAir) await receiver.wake()
      return written
    })
  }

  /** Fetches the members' keys while the share is there, and writes the "keep" that is the owner's to write. */
  private async lookAfter(group: GroupState): Promise<void> {
    const { contacts, groupWriter, presence, transmitter } = this.dependencies
    const me = presence.me.sender
    if (!presence.appearance.onAir || !memberIn(group, me)) return
    try {
      await contacts.sealKeysOf(group.members)
      if (group.owner !== me || !isKeepDue(group, me)) return
      await groupWriter.mend(group.channel)
      await transmitter.announce()
    } catch {
      // Nobody has asked for either. Both are done again for the next line, and the user hears of a failure then.
    }
  }
}
