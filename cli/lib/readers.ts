import type { KnownOffice } from '../../shared/common/announcements/readers'
import { isGroup, isPrivate, type Channel } from '../../shared/common/model/channels'
import { groupIdOf } from '../../shared/common/model/group'
import { mergeByKey } from '../../shared/common/model/people'
import type { Station } from '../../shared/node/station/station'

/** What `readersOf` needs for a conversation. Rejects with an `Unreachable` if the share cannot be read. */
export async function readOffice(station: Station, channel: Channel): Promise<KnownOffice> {
  const { me, moderation, people, share } = station
  const [contacts] = await Promise.all([
    people.readContacts(),
    isPrivate(channel) || moderation.load(channel),
  ])
  return {
    me: me.sender,
    people: mergeByKey(contacts),
    isDisabled: (sender) => people.isDisabled(sender),
    group: isGroup(channel) ? await station.groups.find(groupIdOf(channel)) : undefined,
    rules: isPrivate(channel) ? {} : moderation.stateOf(channel),
    now: share.now,
  }
}
