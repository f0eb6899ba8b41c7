import type { GroupState } from '../../../common/groups/group-state'
import { NOT_A_MEMBER } from '../../../common/groups/membership'
import type { GroupChannel } from '../../../common/model/channels'
import { Refusal } from '../../../common/model/errors'
import { memberIn, type GroupMember } from '../../../common/model/group'
import type { GroupSecrecy } from '../core/codec'
import type { StationContext } from '../core/context'
import type { GroupLog } from '../groups/group-log'
import type { Contacts } from './contacts'

/** Finds the keys to seal a group's records to. */
export class GroupSealing {
  constructor(
    private readonly context: StationContext,
    private readonly dependencies: { contacts: Contacts; groupLog: GroupLog },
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

  async secrecyOf({ latest }: GroupState, readers: readonly GroupMember[]): Promise<GroupSecrecy> {
    return { sealKeys: await this.dependencies.contacts.sealKeysOf(readers), changes: latest }
  }
}
