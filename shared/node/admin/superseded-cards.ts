// Finds and removes the cards that say nothing which a newer card of the same person does not say.
import pLimit from 'p-limit'
import { MARKER_LIFE_MS, MARKER_NAME, parseMarker } from '../../common/format/marker'
import { cardPath, CARDS_FOLDER, ON_AIR_FOLDER } from '../../common/format/share-paths'
import { causeOf } from '../../common/model/errors'
import { DAY_MS } from '../../common/text/dates'
import { fileProblemOf, type Share } from '../share/share'
import { listCardStations, readCard, type Card } from '../storage/cards'
import { removeOne, requireChat, type Removal } from '../storage/erase'

const CARDS_AT_ONCE = 16

/** Readers take each of these from the newest card that has it. */
const LASTING_FIELDS = ['handle', 'sealKey', 'name', 'department'] as const

export interface StationCard extends Card {
  station: string
}

export interface SupersededCards {
  cards: StationCard[]
  /** Why no card can be judged. It is a clause that can follow "because". */
  doubt?: string
}

/** A file that is unreadable, damaged or forged is left out, so it neither goes nor makes another card go. */
async function readValidCards(share: Share): Promise<StationCard[]> {
  const cards = await pLimit(CARDS_AT_ONCE).map(await listCardStations(share), async (station) => {
    const { card } = await readCard(share, station)
    return card ? [{ ...card, station }] : []
  })
  return cards.flat()
}

function withNewerCard(cards: readonly StationCard[], now: number): StationCard[] {
  const newest = new Map<string, number>()
  const factsOn = (card: Card) =>
    LASTING_FIELDS.filter((field) => card[field] !== undefined).map((field) => `${card.sender} ${field}`)
  // A card from the future was stamped by a wrong clock, and may really be the older one.
  const believed = cards.filter(({ time }) => time < now + DAY_MS).sort((a, b) => a.time - b.time)
  for (const card of believed) for (const fact of factsOn(card)) newest.set(fact, card.time)
  return cards.filter((card) => factsOn(card).every((fact) => card.time < (newest.get(fact) ?? card.time)))
}

/** Rejects only if the share itself fails. */
export async function findSupersededCards(share: Share, now: number): Promise<SupersededCards> {
  const isOld = ({ time }: { time: number }) => now - time > MARKER_LIFE_MS
  const doubtAbout = (folder: string, cause: string) => ({
    cards: [],
    doubt: `${folder} in the shared folder cannot be listed: ${cause}`,
  })
  let folder = CARDS_FOLDER
  try {
    const cards = withNewerCard(await readValidCards(share), now).filter(isOld)
    if (cards.length === 0) return { cards }
    // The markers come last, so that they show a station that came back while the cards were being read.
    folder = ON_AIR_FOLDER
    const { files, isMissing } = await share.list([folder], MARKER_NAME)
    if (isMissing) return doubtAbout(folder, 'it is missing')
    const markers = files.flatMap((name) => parseMarker(name) ?? [])
    const inUse = new Set(markers.filter((marker) => !isOld(marker)).map(({ station }) => station))
    return { cards: cards.filter(({ station }) => !inUse.has(station)) }
  } catch (error) {
    if (fileProblemOf(error) === undefined) throw error
    return doubtAbout(folder, causeOf(error))
  }
}

/** Gives nothing for a card that has changed since it was judged, because its station has come back. */
async function removeIfUnchanged(share: Share, { station, time }: StationCard): Promise<Removal[]> {
  if ((await readCard(share, station)).card?.time !== time) return []
  return [await removeOne(share, cardPath(station))]
}

/** Throws only if the share itself fails, and then only after it has told of each card that did go. */
export async function* removeCards(share: Share, cards: readonly StationCard[]): AsyncGenerator<Removal> {
  for (let at = 0; at < cards.length; at += CARDS_AT_ONCE) {
    // Removing makes the folders on the way, which must not happen in a bare mount point.
    await requireChat(share)
    const removals = cards.slice(at, at + CARDS_AT_ONCE).map((card) => removeIfUnchanged(share, card))
    for (const outcome of await Promise.allSettled(removals))
      if (outcome.status === 'fulfilled') yield* outcome.value
    await Promise.all(removals)
  }
}
