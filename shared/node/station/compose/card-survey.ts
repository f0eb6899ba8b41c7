// Reads all the cards on the share, and notes each one that might be somebody's but could not be read.
import { setTimeout as sleep } from 'node:timers/promises'
import { MARKER_NAME, parseMarker } from '../../../common/format/marker'
import { CARDS_FOLDER, ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { causeOf } from '../../../common/model/errors'
import { DAY_MS } from '../../../common/text/dates'
import { fileProblemOf } from '../../share/share'
import { listCardStations, readCard, type Card, type CardReading } from '../../storage/cards'
import type { StationContext } from '../core/context'

/** Only a few at a time, so that polls are not held up behind them. */
const READS_AT_ONCE = 4

/** As many cards as a real office can have are always read. Beyond those, the time is limited. */
const CARDS_ALWAYS_READ = 1000
const MAX_READING_MS = 20_000

/** A card is overwritten in place, so one that looks wrong may be whole a moment later. */
const REREAD_AFTER_MS = 200
const MAX_REREADS = 40

/** A marker whose time is further than this from now is no sign that its station is in use. */
const IN_USE_MS = 3 * DAY_MS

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

/** Gives the time of each marker by its station, or undefined if the markers cannot be listed. */
async function stationsInUse({ share, clock }: StationContext): Promise<Map<string, number> | undefined> {
  try {
    const markers = (await share.list([ON_AIR_FOLDER], MARKER_NAME)).files
      .flatMap((name) => parseMarker(name) ?? [])
      .filter(({ time }) => Math.abs(clock.now() - time) < IN_USE_MS)
    return new Map(markers.map(({ station, time }) => [station, time]))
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

/**
 * Rejects only if the share itself fails.
 * @param heard The stations whose records have arrived.
 * @param wanted A fingerprint. Reading stops when a card gives its sealing key.
 */
export async function surveyCards(
  context: StationContext,
  heard: Iterable<string>,
  wanted?: string,
): Promise<CardSurvey> {
  const { share } = context
  const inUse = await stationsInUse(context)
  const isInUse = (station: string) => inUse?.has(station) ?? true
  const doubts: Doubt[] = []
  const listed = await listCardStations(share).catch((error: unknown) => {
    if (fileProblemOf(error) === undefined) throw error
    doubts.push({ reason: `${CARDS_FOLDER} in the shared folder cannot be read: ${causeOf(error)}` })
    return []
  })
  // A cached listing can lack a new card, so every station that we know of in another way is tried too.
  const known = new Set([...listed, ...heard, ...(inUse?.keys() ?? [])])
  // Stations in use come first, so that no amount of other files can hide them.
  const stations = [...known].sort((a, b) => Number(isInUse(b)) - Number(isInUse(a)))

  const readings = new Map<string, CardReading>()
  const startedAt = performance.now()
  let isFound = false
  const readEach = async (queue: IterableIterator<string>, mayGoOn: () => boolean) => {
    const work = async () => {
      for (const station of queue) {
        if (isFound || !mayGoOn()) return
        const reading = await readCard(share, station)
        readings.set(station, reading)
        isFound ||= reading.card?.sealKey !== undefined && reading.card.sender === wanted
      }
    }
    await Promise.all(Array.from({ length: READS_AT_ONCE }, work))
  }
  await readEach(
    stations.values(),
    () => readings.size < CARDS_ALWAYS_READ || performance.now() - startedAt < MAX_READING_MS,
  )
  const doubtOn = ([station, reading]: [string, CardReading]) =>
    doubtAbout(station, reading, isInUse(station))
  const doubtful = [...readings].filter(doubtOn).slice(0, MAX_REREADS)
  if (doubtful.length > 0) await sleep(REREAD_AFTER_MS)
  await readEach(new Map(doubtful).keys(), () => true)

  const unread = stations.filter((station) => !readings.has(station))
  if (unread.length > 0)
    doubts.push({
      reason: `${CARDS_FOLDER} in the shared folder has too many files to read them all`,
      mayBeJunk: !unread.some(isInUse),
    })
  const cards = [...readings].flatMap(([station, { card }]) =>
    card ? { ...card, renamedAt: inUse?.get(station) } : [],
  )
  return {
    cards: cards.sort((a, b) => a.time - b.time),
    doubts: [...doubts, ...[...readings].flatMap((entry) => doubtOn(entry) ?? [])],
  }
}
