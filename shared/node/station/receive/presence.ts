import { privateChannel } from '../../../common/model/channels'
import { CARDS_FOLDER } from '../../../common/format/share-paths'
import { tagOf, type Marker } from '../../../common/format/marker'
import { personOf } from '../../../common/model/line'
import { nameOn, type Member, type Typist } from '../../../common/network/network'
import { relayed } from '../../crypto/identity'
import { readCard, type Card } from '../../storage/cards'
import type { StationContext } from '../core/context'

const MAX_CARD_TRIES = 5

interface Sighting {
  marker: Marker
  /** By our monotonic clock, so that nobody's wrong clock keeps them on the roster or off it. */
  heardAt: number
  card?: Card
  /** Reads of the card since the marker last changed. */
  tries: number
}

/** A door shows as its callers. */
function membersOf(card: Card): Member[] {
  const { handle, sender, sealKey, channels, away, aliases, since, isProgram, callers } = card
  const owner = { handle, sender, channels, sealKey, away, aliases, since, isProgram }
  return callers?.map((name) => ({ ...relayed(owner, name), channels })) ?? [owner]
}

/** Who is on the air, from markers and cards. */
export class Presence {
  members: Member[] = []
  private typists: Typist[] = []
  private readonly sightings = new Map<string, Sighting>()
  private listedAt = -Infinity

  constructor(private readonly context: StationContext) {}

  get cards(): Card[] {
    return [...this.sightings.values()].flatMap(({ card }) => card ?? [])
  }

  /** Leaves out this station, but not another with our key. */
  othersOn(channel: number): Member[] {
    return [...this.sightings].flatMap(([station, { card }]) =>
      station !== this.context.station && card?.channels.includes(channel) ? membersOf(card) : [],
    )
  }

  isNews({ station, onAir, card, time, typing }: Marker): boolean {
    const known = this.sightings.get(station)?.marker
    if (!known) return onAir
    return (
      time > known.time &&
      (!onAir || card !== known.card || (typing !== known.typing && typing !== undefined))
    )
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
      this.sightings.set(marker.station, {
        card: this.sightings.get(marker.station)?.card,
        marker,
        heardAt,
        tries: 0,
      })
    }
    let hasChanged = false
    const outdated: Sighting[] = []
    for (const [station, sighting] of this.sightings) {
      const { marker, heardAt, card, tries } = sighting
      if (!marker.onAir || now - heardAt > timing.presenceTimeout) {
        this.sightings.delete(station)
        hasChanged ||= card !== undefined
      } else if (!card?.id.startsWith(marker.card) && tries < MAX_CARD_TRIES) outdated.push(sighting)
    }
    await Promise.allSettled(outdated.map((sighting) => this.readCard(sighting)))
    if (hasChanged || outdated.length > 0) this.report(isFirstLook)
    this.reportTyping()
  }

  private async readCard(sighting: Sighting): Promise<void> {
    const { station } = sighting.marker
    const { share } = this.context
    // A name that was missing a moment ago stays missing on a share until its folder is listed.
    if (sighting.tries++ === 1) await share.list([CARDS_FOLDER])
    sighting.card = (await readCard(share, station)) ?? sighting.card
  }

  /** A change event can take a typing sign down without a listing, together with showing the line. */
  noteTyping({ station, typing, time }: Marker): void {
    const sighting = this.sightings.get(station)
    if (sighting?.marker.typing === undefined || time <= sighting.marker.time) return
    sighting.marker = { ...sighting.marker, typing }
    this.reportTyping()
  }

  private reportTyping(): void {
    const { identity, timing, emit } = this.context
    const typists: Typist[] = []
    for (const { marker, card, heardAt } of this.sightings.values()) {
      const { typing } = marker
      if (typing === undefined || !card || card.sender === identity.fingerprint) continue
      const channel = typeof typing === 'number' ? typing : privateChannel(card.sender, identity.fingerprint)
      // A station that has died leaves its sign up.
      const isAlive = performance.now() - heardAt < timing.heartbeat + timing.typing
      if (isAlive && tagOf(channel) === typing)
        typists.push({ channel, handle: nameOn(card, channel), sender: card.sender })
    }
    if (JSON.stringify(typists) !== JSON.stringify(this.typists)) emit({ type: 'typing', typists })
    this.typists = typists
  }

  /** One member for each key and handle, however many stations they run. */
  private report(quietly: boolean): void {
    const people = new Map<string, Member>()
    for (const member of this.cards.flatMap(membersOf)) {
      const other = people.get(member.sender + member.handle)
      const channels = [...new Set([...(other?.channels ?? []), ...member.channels])].sort((a, b) => a - b)
      // Someone who is at one of their PCs is not away.
      const away = other && other.away === undefined ? undefined : member.away
      const isProgram = other && !other.isProgram ? undefined : member.isProgram
      const aliases = other?.aliases ? { ...other.aliases, ...member.aliases } : member.aliases
      people.set(member.sender + member.handle, { ...member, channels, away, aliases, isProgram })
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
        members.flatMap((member) =>
          member.channels.map((channel) => {
            const person = { ...personOf(member), handle: nameOn(member, channel) }
            return [`${member.sender} ${channel}`, { channel, person }] as const
          }),
        ),
      )
    const [was, is] = [seats(before), seats(after)]
    const isOther = (sender: string) => sender !== identity.fingerprint
    for (const [key, seat] of was)
      if (!is.has(key) && isOther(seat.person.sender)) emit({ type: 'left', ...seat })
    const staying = new Set(after.map(({ sender }) => sender))
    for (const member of before.filter(({ sender }) => isOther(sender) && !staying.has(sender)))
      emit({ type: 'quit', person: personOf(member), reason: '' })
    for (const [key, seat] of is) {
      const formerHandle = was.get(key)?.person.handle
      if (!isOther(seat.person.sender) || formerHandle === seat.person.handle) continue
      emit(
        formerHandle === undefined ? { type: 'joined', ...seat } : { type: 'renamed', ...seat, formerHandle },
      )
    }
  }
}
