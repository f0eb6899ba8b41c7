import { Refusal } from '../../../common/model/errors'
import { comparableHandle } from '../../../common/model/handles'
import { personOf, nickOf, type Person } from '../../../common/model/person'
import { nameOn, type Member } from '../../../common/network/network'

/** Finds the one person on a channel whom an IRC nick or a whole fingerprint names. */
export function findMemberByNick(members: readonly Member[], channel: number, nick: string): Person {
  const here = members
    .filter(({ channels }) => channels.includes(channel))
    .map((member) => ({ ...personOf(member), handle: nameOn(member, channel) }))
  const [person, other] = here.filter(
    ({ handle, sender }) => sender === nick || comparableHandle(nickOf(handle)) === comparableHandle(nick),
  )
  if (!person) throw new Refusal(`Nobody called ${nick} is on that channel.`)
  if (other) throw new Refusal(`More than one person is called ${nick}. Give the whole fingerprint.`)
  return person
}
