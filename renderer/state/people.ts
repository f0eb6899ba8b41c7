import { peerIn, type PrivateChannel } from '../../shared/common/model/channels'
import { Refusal } from '../../shared/common/model/errors'
import { shortFingerprint } from '../../shared/common/model/handles'
import type { Member } from '../../shared/common/network/network'
import type { Contact } from '../../shared/common/model/person'
import { mergeByKey } from '../../shared/common/model/people'
import { api } from './api'
import { isDisabledUser, isPresenceKnown, setup, useStation } from './station'
import { describeWhen } from './times'
import type { Line } from '../../shared/common/model/line'

const MINUTE_MS = 60_000

/** Everyone we know of, once for each handle that they have used. A person's present handle comes last. */
export function knownPeople(): Contact[] {
  const { people, contacts, members } = useStation.getState()
  return [...people, ...contacts, ...members]
}

let cache: { from: unknown[]; people: Map<string, Contact> } | undefined

export function peopleByKey(): Map<string, Contact> {
  const { people, contacts, members } = useStation.getState()
  const from = [people, contacts, members]
  if (!cache?.from.every((each, at) => each === from[at])) cache = { from, people: mergeByKey(knownPeople()) }
  return cache.people
}

/** Everyone we know of except disabled users, sorted by handle. */
export const everyone = (): Contact[] =>
  [...peopleByKey().values()]
    .filter(({ sender }) => !isDisabledUser(sender))
    .sort((a, b) => a.handle.localeCompare(b.handle))

export function peerOf(channel: PrivateChannel): Contact {
  const sender = peerIn(channel, setup().me.sender)
  return peopleByKey().get(sender) ?? { sender, handle: shortFingerprint(sender) }
}

export const memberOf = (sender: string): Member | undefined =>
  isPresenceKnown() ? useStation.getState().members.find((member) => member.sender === sender) : undefined

/** Throws a `Refusal` if it is not known who is on the air. */
export function whoIsOnAir(): Member[] {
  if (!isPresenceKnown())
    throw new Refusal('Who is on the air is not known until the shared folder can be reached.')
  return useStation.getState().members
}

/** Reads the contacts from the share again. If the share is away, which the banner says, the old ones are kept. */
export async function refreshContacts(): Promise<void> {
  await api.contacts().then(
    (contacts) => useStation.setState({ contacts }),
    () => undefined,
  )
}

/** The share has been away since the last roster, so whoever is gone from the next one left at an unknown time. */
let isRosterOld = false

useStation.subscribe(({ connection }) => (isRosterOld ||= connection.state === 'offline'))

export function setMembers(members: Member[]): void {
  if (isRosterOld) {
    isRosterOld = false
    useStation.setState({ members })
    void refreshContacts()
    return
  }
  const { members: before, contacts } = useStation.getState()
  const gone = before.filter(({ sender }) => !members.some((member) => member.sender === sender))
  const others = contacts.filter(({ sender }) => !gone.some((member) => member.sender === sender))
  useStation.setState({
    members,
    contacts:
      gone.length > 0
        ? [
            ...others,
            ...gone.map((member) => ({
              ...member,
              ...peopleByKey().get(member.sender),
              lastSeen: Date.now(),
            })),
          ]
        : contacts,
  })
  // Only its card tells a bot, which leaves the roster, from a person who was running a script.
  if (gone.some(({ sender, isProgram }) => isProgram && !contacts.some((known) => known.sender === sender)))
    void refreshContacts()
}

/** The keys whose cards have been looked for because of a line. One look is enough, even if it found no card. */
const lookedFor = new Set<string>()

/** Someone who speaks through `cb say` is never on the air, so only their lines tell that they were here. */
export function noteSpeakers(lines: readonly Line[]): void {
  const { contacts, members } = useStation.getState()
  const absent = lines.filter(
    ({ sender, via }) => !via && !members.some((member) => member.sender === sender),
  )
  if (absent.length === 0) return
  const spokeAt = new Map(absent.map(({ sender, time }) => [sender, Math.min(time, Date.now())]))
  const lastSeenOf = ({ sender, lastSeen = 0 }: Contact) => Math.max(lastSeen, spokeAt.get(sender) ?? 0)
  if (contacts.some((contact) => lastSeenOf(contact) > (contact.lastSeen ?? 0) + MINUTE_MS))
    useStation.setState({
      contacts: contacts.map((contact) => ({ ...contact, lastSeen: lastSeenOf(contact) })),
    })
  const unknown = [...spokeAt.keys()].filter(
    (sender) => !lookedFor.has(sender) && !contacts.some((contact) => contact.sender === sender),
  )
  for (const sender of unknown) lookedFor.add(sender)
  if (unknown.length > 0) void refreshContacts()
}

export type Presence = 'on' | 'away' | 'quiet' | 'off' | 'unknown'

export function presenceOf(sender: string): Presence {
  if (!isPresenceKnown()) return 'unknown'
  const member = memberOf(sender)
  return !member ? 'off' : member.isQuiet ? 'quiet' : member.away === undefined ? 'on' : 'away'
}

/** Gives a phrase such as "on the air", "away: lunch" or "last seen yesterday". */
export function describePresence({ sender, lastSeen }: Contact): string {
  const away = memberOf(sender)?.away
  const message = away ? `: ${away}` : ''
  switch (presenceOf(sender)) {
    case 'unknown':
      return 'presence unknown'
    case 'on':
      return 'on the air'
    case 'away':
      return `away${message}`
    case 'quiet':
      return `do not disturb${message}`
    case 'off':
      return lastSeen === undefined ? 'off the air' : `last seen ${describeWhen(lastSeen)}`
  }
}
