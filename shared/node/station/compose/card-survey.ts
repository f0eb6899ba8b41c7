// Finds all the cards on the share, and notes each one that might be somebody's but could not be read.
import { setTimeout as sleep } from 'node:timers/promises'
import { MARKER_LIFE_MS, MARKER_NAME, parseMarker, type Marker } from '../../../common/format/marker'
import { CARDS_FOLDER, ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { causeOf } from '../../../common/model/errors'
import { DAY_MS } from '../../../common/text/dates'
import { fileProblemOf } from '../../share/share'
import { listCardStations, type Card, type CardReading } from '../../storage/cards'
import type { CardCache } from '../core/card-cache'
import type { StationContext } from '../core/context'

/** As many as the throttle can have under way. */
const CARDS_AT_ONCE = 90

/** As many cards as a real office can have are always read. Beyond those, the time is limited. */
const CARDS_ALWAYS_READ = 1000
const MAX_READING_MS = 20_000

/** A card is overwritten in place, so one that looks wrong may be whole a moment later. */
const REREAD_AFTER_MS = 200
const MAX_REREADS = 40

/**
 * A station that changes its card renames its marker, which then stays for three days. So for this long after every card
 * was looked at, the markers show which to look at again. Where there are few cards, all are looked at anyway.
 */
const MARKERS_TELL_FOR_MS = 2 * DAY_MS
const FEW_CARDS = 2 * CARDS_AT_ONCE

/** A reason why the cards that were read may not be all that there are. */
export interface Doubt {
  /** A clause that can follow "because". */
  reason: string
  /** Set if only this handle is in doubt. */
  handle?: string
  /** Nothing shows that the cause is a colleague's card, and not junk. */
  mayBeJunk?: boolean
}

export interface CardSurvey {
  /** In the order of their signed times. `renamedAt` is from the station's marker, which is not signed. */
  cards: (Card & { renamedAt?: number })[]
  doubts: Doubt[]
}

/** Whom a survey is for. If no such card is found, every card is looked at before the survey gives up. */
export interface Wanted {
  matches: (card: Card) => boolean
  /** The survey may stop at the first match. */
  isOneEnough?: boolean
}

/** Gives the markers of each station, or undefined if the markers cannot be listed. */
async function stationsInUse({ share, clock }: StationContext): Promise<Map<string, Marker[]> | undefined> {
  try {
    const markers = new Map<string, Marker[]>()
    for (const marker of (await share.list([ON_AIR_FOLDER], MARKER_NAME)).files.flatMap(
      (name) => parseMarker(name) ?? [],
    ))
      if (Math.abs(clock.now() - marker.time) < MARKER_LIFE_MS)
        markers.set(marker.station, [...(markers.get(marker.station) ?? []), marker])
    return markers
  } catch (error) {
    if (fileProblemOf(error) === undefined) throw error
    return undefined
  }
}

/** A file that has gone, or that claims no handle and belongs to no station in use, is nobody's card. */
function doubtAbout(station: string, reading: CardReading, isInUse: boolean): Doubt | undefined {
  if (reading.card || reading.problem === 'missing') return undefined
  const file = `${CARDS_FOLDER}/${station}.json in the shared folder`
  if (reading.problem !== 'invalid') return { reason: `${file} cannot be read`, mayBeJunk: !isInUse }
  const handle = reading.claimedHandle
  return handle !== undefined || isInUse ? { reason: `${file} is damaged`, handle } : undefined
}

/** One survey's readings of the cards. */
class CardReadings {
  readonly byStation = new Map<string, CardReading>()
  isFound = false
  private readonly startedAt = performance.now()

  constructor(
    private readonly context: StationContext,
    private readonly cache: CardCache,
    private readonly markersOf: (station: string) => Marker[],
    private readonly wanted?: Wanted,
  ) {}

  /** Takes each card from the cache unless a marker says otherwise or, where `mustLook` says so, its file's version. */
  async collect(stations: readonly string[], mustLook: (station: string) => boolean): Promise<void> {
    const { cards } = await this.cache.load()
    await this.each(stations, async (station) => {
      const known = cards[station]
      const card = known?.reading.card
      const isKnownTag = (tag: string) => card?.id.startsWith(tag) === true || known?.tags.includes(tag)
      if (!known || !this.tagsOf(station).every(isKnownTag)) return this.read(station)
      if (!mustLook(station) && !(card && this.wanted?.matches(card))) return known.reading
      const version = await this.context.throttle.down.call(() => this.cache.versionOf(station))
      return version === known.version ? known.reading : this.read(station)
    })
  }

  async readAgain(stations: readonly string[]): Promise<void> {
    await Promise.all(stations.map(async (station) => this.note(station, await this.read(station))))
  }

  private tagsOf(station: string): string[] {
    return this.markersOf(station).map(({ card }) => card)
  }

  private read(station: string): Promise<CardReading> {
    return this.context.throttle.down.call(() => this.cache.read(station, this.tagsOf(station)))
  }

  private note(station: string, reading: CardReading): void {
    this.byStation.set(station, reading)
    this.isFound ||= reading.card !== undefined && this.wanted?.matches(reading.card) === true
  }

  private async each(
    stations: readonly string[],
    readingOf: (station: string) => Promise<CardReading>,
  ): Promise<void> {
    const queue = stations.values()
    const work = async () => {
      for (const station of queue) {
        const isLate =
          this.byStation.size >= CARDS_ALWAYS_READ && performance.now() - this.startedAt > MAX_READING_MS
        if (isLate || (this.isFound && this.wanted?.isOneEnough)) return
        this.note(station, await readingOf(station))
      }
    }
    await Promise.all(Array.from({ length: CARDS_AT_ONCE }, work))
  }
}

/**
 * Rejects only if the share itself fails.
 * @param heard The stations whose records have arrived.
 */
export async function surveyCards(
  context: StationContext,
  cache: CardCache,
  heard: ReadonlySet<string>,
  wanted?: Wanted,
): Promise<CardSurvey> {
  const doubts: Doubt[] = []
  const [inUse, listed, { surveyedAt }] = await Promise.all([
    stationsInUse(context),
    listCardStations(context.share).catch((error: unknown) => {
      if (fileProblemOf(error) === undefined) throw error
      doubts.push({ reason: `${CARDS_FOLDER} in the shared folder cannot be read: ${causeOf(error)}` })
      return []
    }),
    cache.load(),
  ])
  const isInUse = (station: string) => inUse?.has(station) ?? true
  // A cached listing can lack a new card, so every station that we know of in another way is tried too.
  const known = new Set([...listed, ...heard, ...(inUse?.keys() ?? [])])
  // Stations in use come first, so that no amount of other files can hide them.
  const stations = [...known].sort((a, b) => Number(isInUse(b)) - Number(isInUse(a)))

  const readings = new CardReadings(context, cache, (station) => inUse?.get(station) ?? [], wanted)
  const isThorough = stations.length <= FEW_CARDS || Math.abs(Date.now() - surveyedAt) > MARKERS_TELL_FOR_MS
  const mustLook = (station: string) => isThorough || isInUse(station) || heard.has(station)
  await readings.collect(stations, mustLook)
  if (wanted && !readings.isFound)
    await readings.collect(
      stations.filter((station) => !mustLook(station)),
      () => true,
    )

  const doubtOn = ([station, reading]: [string, CardReading]) =>
    doubtAbout(station, reading, isInUse(station))
  const doubtful = readings.isFound && wanted?.isOneEnough ? [] : [...readings.byStation].filter(doubtOn)
  if (doubtful.length > 0) await sleep(REREAD_AFTER_MS)
  await readings.readAgain(doubtful.slice(0, MAX_REREADS).map(([station]) => station))

  const unread = stations.filter((station) => !readings.byStation.has(station))
  if (unread.length > 0)
    doubts.push({
      reason: `${CARDS_FOLDER} in the shared folder has too many files to read them all`,
      mayBeJunk: !unread.some(isInUse),
    })
  if (isThorough && doubts.length === 0) await cache.noteSurvey(stations)
  void cache.save()
  const cards = [...readings.byStation].flatMap(([station, { card }]) =>
    card ? { ...card, renamedAt: inUse?.get(station)?.at(-1)?.time } : [],
  )
  return {
    cards: cards.sort((a, b) => a.time - b.time),
    doubts: [...doubts, ...[...readings.byStation].flatMap((entry) => doubtOn(entry) ?? [])],
  }
}
