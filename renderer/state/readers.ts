import { readersOf } from '../../shared/common/announcements/readers'
import { isGroup, type Channel } from '../../shared/common/model/channels'
import type { Contact } from '../../shared/common/model/person'
import { channelStatusOf } from './channel-status'
import { groupOf } from './groups'
import { peopleByKey } from './people'
import { isDisabledUser, setup, useStation } from './station'

/** The other people who read a conversation, as far as this window knows. */
export function knownReadersOf(channel: Channel, saidAt?: number): Contact[] {
  const [{ contacts, members }, now] = [useStation.getState(), Date.now()]
  const people = new Map(peopleByKey())
  // Until the cards have been read, nobody is known to have left the office.
  for (const { sender } of contacts.length === 0 ? peopleByKey().values() : members) {
    const person = people.get(sender)
    if (person) people.set(sender, { ...person, lastSeen: now })
  }
  const [rules, group] = [channelStatusOf(channel), isGroup(channel) ? groupOf(channel) : undefined]
  return readersOf(
    channel,
    { me: setup().me.sender, people, isDisabled: isDisabledUser, group, rules, now },
    saidAt,
  )
}
