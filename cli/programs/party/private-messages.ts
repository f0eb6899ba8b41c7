import { amendAll, groupByTarget } from '../../../shared/common/model/amendments'
import { isPrivate, peerIn, type Channel } from '../../../shared/common/model/channels'
import { lineRefOf } from '../../../shared/common/model/line'
import { personOf } from '../../../shared/common/model/person'
import { sayHere, type Party } from './party'
import { resolvePerson } from './people'

const PRIVATE_LINES_SHOWN = 20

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
  if (last) await station.amend(channel, { kind: 'read', target: lineRefOf(last), text: '' })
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
