import { cardPath } from '../../../common/format/share-paths'
import { asFileProblem } from '../../share/share'
import { readCard, type CardReading } from '../../storage/cards'
import type { StationContext } from './context'

/** The cards are kept as they were parsed. So raise the number when a card gains a field, or the kept ones would lack it. */
const CARDS_FILE = ['cards-3']

interface CachedCard {
  /** A verified card, or the finding that the file has none. */
  reading: CardReading
  /** The file's version when it was read. */
  version: string
  /** What the station's markers said of its card at that time. A marker that is false then costs only one reading. */
  tags: readonly string[]
}

interface StoredCards {
  cards: Partial<Record<string, CachedCard>>
  /** When every card was last looked at, by this PC's clock. */
  surveyedAt: number
}

/** Remembers each station's card, in the local copy if there is one, so that it is read again only when it changes. */
export class CardCache {
  private loading?: Promise<StoredCards>
  private hasChanged = false

  constructor(private readonly context: Pick<StationContext, 'share' | 'copy'>) {}

  load(): Promise<StoredCards> {
    const { copy } = this.context
    return (this.loading ??= Promise.resolve(copy?.folder.load<StoredCards>(CARDS_FILE)).then(
      (stored) => stored ?? { cards: {}, surveyedAt: 0 },
    ))
  }

  /** The card whose id starts with a marker's tag or, if we do not have that one, whatever the share has. */
  async announced(station: string, tag: string): Promise<CardReading> {
    const known = (await this.load()).cards[station]?.reading
    return known?.card?.id.startsWith(tag) ? known : this.read(station, [tag])
  }

  /** Rejects only if the share itself fails. */
  async versionOf(station: string): Promise<string> {
    const version = await this.context.share.versionOf(cardPath(station)).catch(asFileProblem)
    return typeof version === 'string' ? version : version.tag
  }

  /** Reads a card from the share. Rejects only if the share itself fails. */
  async read(station: string, tags: readonly string[]): Promise<CardReading> {
    const [{ cards }, version, reading] = await Promise.all([
      this.load(),
      this.versionOf(station),
      readCard(this.context.share, station),
    ])
    // A file that cannot be read says nothing about its contents.
    cards[station] = (reading.card ?? reading.problem === 'invalid') ? { reading, version, tags } : undefined
    this.hasChanged = true
    return reading
  }

  /** Call when the cards of all these stations have been looked at. Any others are forgotten. */
  async noteSurvey(stations: readonly string[]): Promise<void> {
    const stored = await this.load()
    stored.cards = Object.fromEntries(stations.map((station) => [station, stored.cards[station]]))
    stored.surveyedAt = Date.now()
    this.hasChanged = true
  }

  async save(): Promise<void> {
    if (!this.hasChanged) return
    this.hasChanged = false
    await this.context.copy?.folder.save(CARDS_FILE, await this.load())
  }
}
