import { Refusal } from '../../../common/model/errors'
import { comparableHandle } from '../../../common/model/handles'
import { nickOf, personOf, type Person } from '../../../common/model/line'
import { actFor, parseModes } from '../../../common/network/modes'
import { nameOn, type Member } from '../../../common/network/network'
import type { Moderation } from './moderation'

function personCalled(members: readonly Member[], channel: number, nick: string): Person {
  const here = members
    .filter(({ channels }) => channels.includes(channel))
    .map((member) => ({ ...personOf(member), handle: nameOn(member, channel) }))
  const [person, other] = here.filter(
    ({ handle, sender }) => sender === nick || comparableHandle(nickOf(handle)) === comparableHandle(nick),
  )
  if (!person) throw new Refusal(`Nobody called ${nick} is on that channel.`)
  if (other) throw new Refusal(`More than one is called ${nick}. Give the whole fingerprint.`)
  return person
}

/** Makes the rules that IRC's modes stand for, one after another. */
export async function setModes(
  rooms: Moderation,
  channel: number,
  modes: string,
  me: Person,
  members: readonly Member[],
): Promise<void> {
  await rooms.book.load(channel)
  const everyone = [{ ...me, channels: [channel] }, ...members.filter(({ sender }) => sender !== me.sender)]
  for (const change of parseModes(modes)) {
    const act = actFor(change, {
      me,
      state: rooms.book.now(channel),
      lease: rooms.leaseMs,
      personCalled: (nick) => personCalled(everyone, channel, nick),
      close: () => rooms.closingOf(channel),
    })
    if (act) await rooms.rule(channel, act)
  }
}
