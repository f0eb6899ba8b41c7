import { privateChannel, type PrivateChannel } from '../../../common/model/channels'
import { CARDS_FOLDER } from '../../../common/format/share-paths'
import { channelTagOf, type Marker } from '../../../common/format/marker'
import { personOf } from '../../../common/model/person'
import { nameOn, type Member, type Typist } from '../../../common/network/network'
import { relayedPerson } from '../../crypto/identity'
import type { Card } from '../../storage/cards'
import type { CardCache } from '../core/card-cache'
import type { StationContext } from '../core/context'
import { memberIn } from '../../../common/model/group'
import type { GroupLog } from '../groups/group-log'

const MAX_CARD_TRIES = 5

interface KnownStation {
  marker: Marker
  /** When its marker last changed. This goes by our monotonic clock, so that nobody's wrong clock matters. */
  heardAt: number
  card?: Card
  /** How many times the card has been read since the marker last changed. */
  tries: number
}

/** A door is not on the roster itself. Its callers are. */
function membersOf(card: Card): Member[] {
  const { handle, sender, sealKey, channels, away, aliases, since, isProgram, callers } = card
  const details = { name: card.name, department: card.department, isQuiet: card.isQuiet }
  const owner = { handle, sender, channels, sealKey, away, aliases, since, isProgram, ...details }
  return callers?.map((name) => ({ ...relayedPerson(owner, name), channels })) ?? [owner]
}

/**
 * Puts last the card that best says what a person wants now. That is the newest, but a program that they have left
 * running still has the settings that it started with.
 */
const byAuthority = (a: Card, b: Card): number =>
  Number(b.isProgram ?? false) - Number(a.isProgram ?? false) || a.time - b.time

/** One member for two stations of the same person. `member` is from the card that `byAuthority` puts later. */
function combine(other: Member, member: Member): Member {
  return {
    ...member,
    name: member.name ?? other.name,
    department: member.department ?? other.department,
    channels: [...new Set([...other.channels, ...member.channels])],
    // Someone who is at one of their PCs is not away, and can be disturbed there.
    away: other.away === undefined ? undefined : member.away,
    isQuiet: other.isQuiet === true || other.isProgram === true ? member.isQuiet : undefined,
    isProgram: other.isProgram ? member.isProgram : undefined,
    aliases: other.aliases ? { ...other.aliases, ...member.aliases } : member.aliases,
    since: other.since === undefined ? member.since : Math.min(other.since, member.since ?? Infinity),
  }
}

/** Works out from markers and cards who is on the air, and reports who joins, leaves and types. */
export class OnAirRoster {
  members: Member[] = []
  private typists: Typist[] = []
  private readonly stations = new Map<string, KnownStation>()
  private listedAt?: { wall: number; monotonic: number }

  constructor(
    private readonly context: StationContext,
    private readonly cardCache: CardCache,
    private readonly groupLog: GroupLog,
  ) {}

  get cards(): Card[] {
    return [...this.stations.values()].flatMap(({ card }) => card ?? [])
  }

  /** Leaves out this station, but includes our own user if they are on the channel from another station. */
  othersOn(channel: number): Member[] {
    return [...this.stations].flatMap(([station, { card }]) =>
      station !== this.context.station && card?.channels.includes(channel) ? membersOf(card) : [],
    )
  }

  /** Like `othersOn`, but without programs: `cb listen`, links and bots. */
  otherPeopleOn(channel: number): Member[] {
    return this.othersOn(channel).filter(({ isProgram }) => !isProgram)
  }

  /** Whether a marker says that someone has come, gone, changed their card or begun to type. */
  isNews({ station, onAir, card, time, typing }: Marker): boolean {
    const known = this.stations.get(station)?.marker
    if (!known) return onAir
    return (
      time > known.time &&
      (!onAir || card !== known.card || (typing !== known.typing && typing !== undefined))
    )
  }

  /** Call after every listing, with the markers whose names are new in it, and with all of them. */
  async update(renamed: readonly Marker[], listed: readonly Marker[]): Promise<void> {
    const { clock, timing } = this.context
    const [now, before] = [performance.now(), this.listedAt]
    const isFirstLook = before === undefined
    this.listedAt = { wall: Date.now(), monotonic: now }
    // After a long gap in polling we do not know when a marker changed, so we go by the time in its name.
    const wasAway =
      !before || Math.max(now - before.monotonic, Date.now() - before.wall) > timing.presenceTimeout
    if (wasAway) for (const known of this.stations.values()) known.heardAt = -Infinity

    // Anyone can plant a second marker for a station. The one that is on the air, and nearest to now, counts.
    const ageOf = ({ time }: Marker) => Math.abs(clock.now() - time)
    const stationsThat = (isOn: boolean) =>
      new Set(listed.flatMap(({ station, onAir }) => (onAir === isOn ? station : [])))
    const [on, off] = [stationsThat(true), stationsThat(false)]
    for (const marker of (wasAway ? listed : renamed)
      .filter(({ onAir }) => onAir)
      .sort((a, b) => ageOf(b) - ageOf(a))) {
      const heardAt = wasAway ? now - ageOf(marker) : now
      this.stations.set(marker.station, {
        card: this.stations.get(marker.station)?.card,
        marker,
        heardAt,
        tries: 0,
      })
    }
    let hasChanged = false
    const outdated: KnownStation[] = []
    for (const [station, known] of this.stations) {
      const { marker, heardAt, card, tries } = known
      if ((off.has(station) && !on.has(station)) || now - heardAt > timing.presenceTimeout) {
        this.stations.delete(station)
        hasChanged ||= card !== undefined
      } else if (!card?.id.startsWith(marker.card) && tries < MAX_CARD_TRIES) outdated.push(known)
    }
    // A card that cannot be read is tried again at the next polls, and after each rename of its marker.
    await Promise.allSettled(outdated.map((known) => this.readCard(known)))
    if (hasChanged || outdated.length > 0) this.report(isFirstLook)
    this.reportTyping()
  }

  private async readCard(known: KnownStation): Promise<void> {
    const { station, card: tag } = known.marker
    const { share } = this.context
    // Network file systems remember that a file was missing until its folder is listed again.
    if (known.tries++ === 1) await share.list([CARDS_FOLDER])
    known.card = (await this.cardCache.announced(station, tag)).card ?? known.card
  }

  /** Clears a typing flag from a change event alone, so that it goes at the same moment as the line appears. */
  noteTyping({ station, typing, time }: Marker): void {
    const known = this.stations.get(station)
    if (known?.marker.typing === undefined || time <= known.marker.time) return
    known.marker = { ...known.marker, typing }
    this.reportTyping()
  }

  /** Call when the share is lost, because nobody would tell us that a person has stopped typing. */
  clearTyping(): void {
    if (this.typists.length > 0) this.context.emit({ type: 'typing', typists: [] })
    this.typists = []
  }

  private reportTyping(): void {
    const { identity, timing, emit } = this.context
    const typists: Typist[] = []
    for (const { marker, card, heardAt } of this.stations.values()) {
      const { typing } = marker
      if (typing === undefined || !card || card.sender === identity.fingerprint) continue
      const channel = typeof typing === 'number' ? typing : this.privateChannelTagged(typing, card.sender)
      // A station that dies while its user is typing leaves the flag set in its marker.
      const isAlive = performance.now() - heardAt < timing.heartbeat + timing.typing
      if (isAlive && channelTagOf(channel) === typing)
        typists.push({ channel, handle: nameOn(card, channel), sender: card.sender })
    }
    if (JSON.stringify(typists) !== JSON.stringify(this.typists)) emit({ type: 'typing', typists })
    this.typists = typists
  }

  /** The group with this tag that we and the sender are both in, or else our pair with them. */
  private privateChannelTagged(tag: string, sender: string): PrivateChannel {
    const me = this.context.identity.fingerprint
    const group = this.groupLog.all.find(
      (each) => channelTagOf(each.channel) === tag && memberIn(each, sender) && memberIn(each, me),
    )
    return group?.channel ?? privateChannel(sender, me)
  }

  /** The roster has one member for each key and handle, however many stations that person runs. */
  private report(quietly: boolean): void {
    const people = new Map<string, Member>()
    for (const member of this.cards.sort(byAuthority).flatMap(membersOf)) {
      const other = people.get(member.sender + member.handle)
      const whole = other ? combine(other, member) : member
      people.set(member.sender + member.handle, {
        ...whole,
        channels: whole.channels.toSorted((a, b) => a - b),
      })
    }
    const before = this.members
    const after = [...people.values()].sort((a, b) =>
      (a.handle + a.sender).localeCompare(b.handle + b.sender),
    )
    if (JSON.stringify(before) === JSON.stringify(after)) return
    this.members = after
    this.context.emit({ type: 'roster', members: after })
    if (!quietly) this.reportChanges(before, after)
  }

  private reportChanges(before: readonly Member[], after: readonly Member[]): void {
    const { emit, identity } = this.context
    const presencesOf = (members: readonly Member[]) =>
      new Map(
        members.flatMap((member) =>
          member.channels.map((channel) => {
            const person = { ...personOf(member), handle: nameOn(member, channel) }
            return [`${member.sender} ${channel}`, { channel, person }] as const
          }),
        ),
      )
    const [was, is] = [presencesOf(before), presencesOf(after)]
    const isOther = (sender: string) => sender !== identity.fingerprint
    for (const [key, presence] of was)
      if (!is.has(key) && isOther(presence.person.sender)) emit({ type: 'left', ...presence })
    const staying = new Set(after.map(({ sender }) => sender))
    for (const member of before.filter(({ sender }) => isOther(sender) && !staying.has(sender)))
      emit({ type: 'quit', person: personOf(member), reason: '' })
    for (const [key, presence] of is) {
      const formerHandle = was.get(key)?.person.handle
      if (!isOther(presence.person.sender) || formerHandle === presence.person.handle) continue
      emit(
        formerHandle === undefined
          ? { type: 'joined', ...presence }
          : { type: 'renamed', ...presence, formerHandle },
      )
    }
  }
}
