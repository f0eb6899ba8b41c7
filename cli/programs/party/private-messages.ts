import { amendAll, groupByTarget } from '../../../shared/common/model/amendments'
import { isPrivate, type Channel } from '../../../shared/common/model/channels'
import { lineRefOf, type Line } from '../../../shared/common/model/line'
import { personOf } from '../../../shared/common/model/person'
import { coveredByReceipts } from '../../../shared/common/model/receipts'
import { sayHere, type Party } from './party'
import { resolvePerson } from './people'

const PRIVATE_LINES_SHOWN = 20

/** The lines to send receipts for. A receipt covers the earlier lines of its line's station, but not those of another. */
export const lastOfEachStation = (lines: readonly Line[]): Line[] => [
  ...new Map(lines.map((line) => [`${line.channel} ${line.station}`, line])).values(),
]

/**
 * Shows the last lines of a private conversation, and sends a read receipt. Returns whether there were any to show.
 * @param isUnreadOnly Show only the lines that came after the user's last receipt or last line.
 */
export async function showConversation(
  { station, view }: Party,
  channel: Channel,
  isUnreadOnly = false,
): Promise<boolean> {
  const { sender: me } = station.me
  const { lines, amendments, gaps } = await station.history(channel, PRIVATE_LINES_SHOWN)
  const covered = coveredByReceipts(lines, [
    ...amendments.flatMap(({ kind, sender, target }) => (kind === 'read' && sender === me ? target.id : [])),
    ...lines.flatMap(({ sender, id }) => (sender === me ? id : [])),
  ])
  const shown = amendAll(lines, groupByTarget(amendments)).filter(
    ({ id }) => !isUnreadOnly || !covered.has(id),
  )
  view.replay(shown)
  view.noteGaps(gaps)
  const unread = shown.filter(({ id, sender }) => sender !== me && !covered.has(id))
  for (const line of lastOfEachStation(unread))
    await station.amend(channel, { kind: 'read', target: lineRefOf(line), text: '' })
  return shown.length > 0
}

/** Runs `:msg NAME [TEXT]`. Without a text, it shows the conversation so far. */
export async function messagePerson(party: Party, typed: string): Promise<void> {
  const { station, screen } = party
  const [, quoted, word, text = ''] = /^(?:"([^"]+)"|(\S+))\s*(.*)$/s.exec(typed) ?? []
  const person = await resolvePerson(party, quoted ?? word ?? '')
  if (person.via && text !== '') {
    await sayHere(party, { text, aside: { scope: 'person', to: [personOf(person)] } })
    return
  }
  // Look a handle up by name rather than by key, so that a handle which two keys have used is refused with the choices.
  const isAlias = !station
    .who()
    .some(({ sender, handle }) => sender === person.sender && handle === person.handle)
  const channel = await station.privateChannelWith(isAlias ? person.sender : (quoted ?? word ?? ''))
  if (text !== '') await station.say(channel, { text, beep: false, color: false })
  else if (isPrivate(channel) && !(await showConversation(party, channel)))
    screen.tell(`You have no messages with ${person.handle}.`)
}
