import type { GroupChannel } from '../../shared/common/model/channels'
import { Refusal } from '../../shared/common/model/errors'
import { memberIn } from '../../shared/common/model/group'
import type { Station } from '../../shared/node/station/station'

/** Finds a group to send to, and refuses while one of its members could be taken for someone else. */
export async function groupToWriteTo(station: Station, name: string): Promise<GroupChannel> {
  const group = await station.groups.find(name)
  if (!memberIn(group, station.me.sender))
    throw new Refusal(`You are not in the group "${group.name}" any more.`)
  const unconfirmed = await station.groups.unconfirmedIn(group)
  if (unconfirmed.length === 0) return group.channel
  throw new Refusal(
    [
      `Nothing was sent, because someone in "${group.name}" has a new key for a handle that you know. That may be a new PC, or someone else. Ask them for their fingerprint, and if it is the same, run:`,
      ...unconfirmed.map(({ handle, sender }) => `  For ${handle}: cb group accept ${sender}`),
    ].join('\n'),
  )
}
