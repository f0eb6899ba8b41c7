import type { GroupState } from '../../../common/groups/group-state'
import { NOT_A_MEMBER } from '../../../common/groups/membership'
import type { GroupChannel } from '../../../common/model/channels'
import { Refusal } from '../../../common/model/errors'
import { memberIn, type GroupMember } from '../../../common/model/group'
import type { KnownKeys } from '../../profile/known-keys'
import type { GroupSecrecy } from '../core/codec'
import type { StationContext } from '../core/context'
import type { GroupLog } from '../groups/group-log'
import type { Contacts } from './contacts'

/** Finds the keys to seal a group's records to. */
export class GroupSealing {
  constructor(
    private readonly context: StationContext,
    private readonly dependencies: { contacts: Contacts; groupLog: GroupLog; knownKeys: KnownKeys },
  ) {}

  /** Goes by the changes that we have, so it works while the share is away. Rejects unless we are a member. */
  async secrecyFor(channel: GroupChannel, among?: readonly string[]): Promise<GroupSecrecy> {
    const { groupLog } = this.dependencies
    const me = this.context.identity.fingerprint
    await groupLog.open()
    const group = groupLog.stateOf(channel)
    if (!group || !memberIn(group, me)) throw new Refusal(NOT_A_MEMBER)
    return this.secrecyOf(
      group,
      group.members.filter(({ sender }) => among?.includes(sender) ?? true),
    )
  }

  /** Those among the members who have a new key for a known handle. */
  async unacceptedAmong(members: readonly GroupMember[]): Promise<GroupMember[]> {
    const { contacts, knownKeys } = this.dependencies
    // This pins each key under the handle that its owner has signed.
    await contacts.sealKeysOf(members)
    return members.filter(
      ({ sender }) => sender !== this.context.identity.fingerprint && knownKeys.needsAccepting(sender),
    )
  }

  /** Refuses while a member could be taken for someone else. */
  async requireKeysAccepted(channel: GroupChannel): Promise<void> {
    const { groupLog } = this.dependencies
    await groupLog.open()
    const group = groupLog.stateOf(channel)
    const members = group && memberIn(group, this.context.identity.fingerprint) ? group.members : []
    const [member] = await this.unacceptedAmong(members)
    if (member)
      throw new Refusal(
        `Nothing was sent, because "${member.handle}" in this group has a new key for a handle that you know. That may be a new PC, or someone else. Ask them for their fingerprint. If it is the same, accept it in the app, or run: cb group accept ${member.sender}`,
      )
  }

  async secrecyOf({ latest }: GroupState, readers: readonly GroupMember[]): Promise<GroupSecrecy> {
    return { sealKeys: await this.dependencies.contacts.sealKeysOf(readers), changes: latest }
  }
}
