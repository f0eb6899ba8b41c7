import { amendAll, groupByTarget } from '../../../shared/common/model/amendments'
import { CHANNELS, peerIn, type Channel } from '../../../shared/common/model/channels'
import { localDate, localTime } from '../../../shared/common/text/dates'
import { Refusal } from '../../../shared/common/model/errors'
import { comparableHandle } from '../../../shared/common/model/handles'
import { refOf, type Person } from '../../../shared/common/model/line'
import { nameOn, type Member } from '../../../shared/common/network/network'
import { findPerson, peopleCalled } from '../../../shared/common/model/people'
import { splitOptionList } from '../../../shared/common/rules/options'
import { asTable } from '../../terminal/columns'
import { labelOf } from '../../terminal/line-text'
import { partyTitleOf } from './channels'
import type { Party } from './party'

const PRIVATE_LINES_SHOWN = 20

interface WhoEntry {
  name: string
  since: number
  channel: number
  member: Member
}

const ORDERS: Record<string, (a: WhoEntry, b: WhoEntry) => number> = {
  '-c': (a, b) => a.channel - b.channel,
  '-n': () => 0,
  '-t': (a, b) => a.since - b.since,
}

export function whoRows(party: Pick<Party, 'config'>, members: readonly Member[], flag: string): string[] {
  const order = ORDERS[flag || '-c']
  if (!Object.hasOwn(ORDERS, flag || '-c') || !order)
    throw new Refusal('Sort by channel with -c, by name with -n, or by time with -t.')
  const entries = members.flatMap((member) => {
    const isEverywhere = member.channels.length === CHANNELS.length
    const channels = isEverywhere ? [Infinity] : member.channels.length === 0 ? [0] : member.channels
    return channels.map((channel) => ({
      name: nameOn(member, channel),
      since: member.since ?? 0,
      channel,
      member,
    }))
  })
  const when = (time: number) =>
    time === 0
      ? ''
      : `${localDate(time) === localDate(Date.now()) ? '' : `${localDate(time)} `}${localTime(time)}`
  const rows = entries
    .sort((a, b) => order(a, b) || a.name.localeCompare(b.name))
    .map(({ name, since, channel, member }) => [
      labelOf({ ...member, handle: name }),
      when(since),
      channel === Infinity ? 'all' : channel === 0 ? 'none' : partyTitleOf(party, channel),
      member.away === undefined ? '' : `away${member.away && `: ${member.away}`}`,
    ])
  return rows.length === 0 ? ['Nobody is on the air.'] : asTable([['User', 'Since', 'Channel', ''], ...rows])
}

/** Those on this channel come first, by the names they have here. */
export async function resolvePerson({ station, view }: Party, name: string): Promise<Person> {
  const here = station
    .who()
    .filter(({ channels }) => channels.includes(view.channel))
    .map((member) => ({ ...member, handle: nameOn(member, view.channel) }))
  return peopleCalled(name, here).length > 0 ? findPerson(name, here) : station.people.find(name)
}

/** A name with spaces needs quotes, unless it is the only one. */
export async function resolvePeople(party: Party, text: string): Promise<Person[]> {
  const isOneName = party.station
    .who()
    .some((member) => comparableHandle(nameOn(member, party.view.channel)) === comparableHandle(text))
  const names = isOneName ? [text] : text.includes('"') ? splitOptionList(text) : text.split(/\s+/)
  return Promise.all(names.map((name) => resolvePerson(party, name)))
}

/** With `isUnreadOnly`, just those since our last receipt. Tells whether there were any. */
export async function showConversation(
  { station, view }: Party,
  channel: Channel,
  isUnreadOnly = false,
): Promise<boolean> {
  const { sender: me } = station.me
  const { lines, amendments } = await station.history(channel, PRIVATE_LINES_SHOWN)
  const receipts = amendments.filter(({ kind, sender }) => kind === 'read' && sender === me)
  const readThrough = Math.max(
    0,
    ...receipts.map(({ target }) => target.time),
    ...lines.flatMap(({ sender, time }) => (sender === me ? time : [])),
  )
  const shown = amendAll(lines, groupByTarget(amendments)).filter(
    ({ time }) => !isUnreadOnly || time > readThrough,
  )
  view.replay(shown)
  const last = shown.findLast(
    ({ sender, time }) => sender === peerIn(String(channel), me) && time > readThrough,
  )
  if (last) await station.amend(channel, { kind: 'read', target: refOf(last), text: '' })
  return shown.length > 0
}
