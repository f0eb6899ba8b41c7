import { readersOfRecord } from '../../../common/format/group-records'
import { hasBeenMember } from '../../../common/groups/group-state'
import { isGroup, type Channel, type GroupChannel } from '../../../common/model/channels'
import type { OnGap } from '../../../common/model/gaps'
import { DAY_MS } from '../../../common/text/dates'
import type { SignedRecord } from '../../crypto/signed-records'
import type { StationContext } from '../core/context'
import { reportingGaps } from '../groups/attempts'
import type { GroupLog } from '../groups/group-log'

/** What the `Archive` needs to know of groups. */
export class GroupHistory {
  /** @param isOffline Goes by the changes that we have, and leaves the share alone. */
  constructor(
    private readonly context: StationContext,
    private readonly groupLog: GroupLog,
    private readonly isOffline = false,
  ) {}

  list(hasInvitations: boolean, onGap: OnGap): Promise<GroupChannel[]> {
    const { context, groupLog } = this
    return this.isOffline
      ? groupLog.channelsKept()
      : groupLog.readAll(hasInvitations, reportingGaps(context, onGap))
  }

  /**
   * Whether a record shows that we have read back to before we were first added, so that a newcomer to an old group need
   * not read the rest of it. The time alone could be wrong, and an outsider could write a record that is not for us.
   */
  isBeforeJoining(channel: Channel, { fields, sender, time }: SignedRecord): boolean {
    const me = this.context.identity.fingerprint
    const group = isGroup(channel) ? this.groupLog.stateOf(channel) : undefined
    const added = group?.changes.find(({ by, people }) => [by, ...people].some((each) => each.sender === me))
    if (!group || added?.act !== 'add') return false
    return time < added.time - DAY_MS && hasBeenMember(group, sender) && !readersOfRecord(fields).includes(me)
  }
}
