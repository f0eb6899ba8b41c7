import { cardPath } from '../../common/format/layout'
import type { Marker } from '../../common/format/marker'
import { cardSchema } from '../../common/format/records'
import type { Member } from '../../common/network'
import { openRecord } from '../crypto/envelope'
import type { StationContext } from './context'
import { ifUnreadable, wholeLines } from './message-files'

const MAX_CARD_BYTES = 8192
const MAX_CARD_TRIES = 5

interface Contact {
  marker: Marker
  /** By our monotonic clock, so that nobody's wrong clock keeps them on the roster or off it. */
  heardAt: number
  card?: Member & { id: string }
  /** Reads of the card since the marker last changed. */
  tries: number
}

/** Who is on the air, from markers and cards. */
export class Presence {
  members: Member[] = []
  private readonly contacts = new Map<string, Contact>()
  private listedAt = -Infinity

  constructor(private readonly context: StationContext) {}

  isNews({ station, onAir, card, time }: Marker): boolean {
    const known = this.contacts.get(station)?.marker
    if (!known) return onAir
    return time > known.time && (!onAir || card !== known.card)
  }

  /** Call after every listing, with the markers whose names are new in it. */
  async update(renamed: readonly Marker[]): Promise<void> {
    const { clock, timing } = this.context
    const now = performance.now()
    const isFirstLook = this.listedAt === -Infinity
    // After a gap we did not see when a marker changed, and have only the time in its name to go by.
    const wasAway = now - this.listedAt > timing.presenceTimeout
    this.listedAt = now

    for (const marker of renamed.toSorted((a, b) => a.time - b.time)) {
      const heardAt = wasAway ? now - Math.max(0, clock.now() - marker.time) : now
      this.contacts.set(marker.station, {
        card: this.contacts.get(marker.station)?.card,
        marker,
        heardAt,
        tries: 0,
      })
    }
    let hasChanged = false
    const outdated: Contact[] = []
    for (const [station, contact] of this.contacts) {
      const { marker, heardAt, card, tries } = contact
      if (!marker.onAir || now - heardAt > timing.presenceTimeout) {
        this.contacts.delete(station)
        hasChanged ||= card !== undefined
      } else if (!card?.id.startsWith(marker.card) && tries < MAX_CARD_TRIES) outdated.push(contact)
    }
    await Promise.allSettled(outdated.map((contact) => this.readCard(contact)))
    if (hasChanged || outdated.length > 0) this.report(isFirstLook)
  }

  private async readCard(contact: Contact): Promise<void> {
    const { station } = contact.marker
    const { share } = this.context
    // A name that was missing a moment ago stays missing on a share until its folder is listed.
    if (contact.tries++ === 1) await share.list(cardPath(station).slice(0, -1))
    const bytes = await share.read(cardPath(station), 0, MAX_CARD_BYTES).catch(ifUnreadable(Buffer.alloc(0)))
    const record = wholeLines(bytes).map(({ line }) => openRecord(line))[0]
    const card = cardSchema.safeParse(record?.fields).data
    if (record?.station !== station || !card) return
    contact.card = { id: record.id, sender: record.sender, handle: card.handle, channels: card.channels }
  }

  /** One member for each key and handle, however many stations they run. */
  private report(quietly: boolean): void {
    const people = new Map<string, Member>()
    for (const { card } of this.contacts.values()) {
      if (!card) continue
      const { handle, sender } = card
      const channels = new Set([...(people.get(sender + handle)?.channels ?? []), ...card.channels])
      people.set(sender + handle, { handle, sender, channels: [...channels].sort((a, b) => a - b) })
    }
    const before = this.members
    const after = [...people.values()].sort((a, b) =>
      (a.handle + a.sender).localeCompare(b.handle + b.sender),
    )
    if (JSON.stringify(before) === JSON.stringify(after)) return
    this.members = after
    this.context.emit({ type: 'roster', members: after })
    if (!quietly) this.reportMoves(before, after)
  }

  private reportMoves(before: readonly Member[], after: readonly Member[]): void {
    const { emit, identity } = this.context
    const seats = (members: readonly Member[]) =>
      new Map(
        members.flatMap(({ channels, ...person }) =>
          channels.map((channel) => [`${person.sender} ${channel}`, { channel, person }] as const),
        ),
      )
    const [was, is] = [seats(before), seats(after)]
    const isOther = (sender: string) => sender !== identity.fingerprint
    for (const [key, seat] of was)
      if (!is.has(key) && isOther(seat.person.sender)) emit({ type: 'left', ...seat })
    for (const [key, seat] of is) {
      const formerHandle = was.get(key)?.person.handle
      if (!isOther(seat.person.sender) || formerHandle === seat.person.handle) continue
      emit(
        formerHandle === undefined ? { type: 'joined', ...seat } : { type: 'renamed', ...seat, formerHandle },
      )
    }
  }
}
