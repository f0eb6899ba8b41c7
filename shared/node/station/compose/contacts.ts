import { Refusal, Unreachable } from '../../../common/model/errors'
import { CARD_NAME, CARDS_FOLDER, ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { MARKER_NAME, parseMarker } from '../../../common/format/marker'
import type { Contact } from '../../../common/model/person'
import { mergeByKey, findPerson } from '../../../common/model/people'
import type { KnownKeys } from '../../profile/known-keys'
import { readCard } from '../../storage/cards'
import type { StationContext } from '../core/context'
import type { OnAirRoster } from '../receive/on-air-roster'

const MAX_CARDS = 5000

/** Everyone who can be written to: those who have left a card on the share, and those whose keys we know. */
export class Contacts {
  private fromCards: Contact[] = []

  constructor(
    private readonly context: StationContext,
    private readonly knownKeys: KnownKeys,
    private readonly roster: OnAirRoster,
  ) {}

  /** Reads every card on the share, and gives an entry for each. The most recently seen come last. */
  async readAll(): Promise<Contact[]> {
    const { share, health, clock } = this.context
    try {
      const markers = (await share.list([ON_AIR_FOLDER], MARKER_NAME)).files.flatMap(
        (name) => parseMarker(name) ?? [],
      )
      const renamedAt = new Map(markers.map(({ station, time }) => [station, time]))
      const { files } = await share.list([CARDS_FOLDER], CARD_NAME)
      const contacts: (Contact & { lastSeen: number })[] = []
      // Read only a few at a time, so that polls are not held up behind them.
      for (let at = 0; at < Math.min(files.length, MAX_CARDS); at += 4) {
        const reads = files.slice(at, at + 4).map(async (name) => {
          const station = name.replace('.json', '')
          const card = await readCard(share, station)
          if (!card) return []
          const { sender, handle, sealKey, time } = card
          return {
            sender,
            handle,
            sealKey,
            lastSeen: Math.min(clock.now(), Math.max(time, renamedAt.get(station) ?? 0)),
          }
        })
        contacts.push(...(await Promise.all(reads)).flat())
      }
      return (this.fromCards = contacts.sort((a, b) => a.lastSeen - b.lastSeen))
    } catch (error) {
      return health.failRead(error)
    }
  }

  /**
   * Finds the one person whom a handle or a fingerprint names. While the share is away, only known keys are searched.
   * A known key makes a handle ambiguous even if its card is gone.
   */
  async find(name: string): Promise<Contact> {
    const failure = await this.readAll().then(
      () => undefined,
      (error: unknown) => error,
    )
    try {
      return findPerson(name, [...this.knownKeys.people, ...this.fromCards])
    } catch (error) {
      if (!(error instanceof Refusal) || !(failure instanceof Unreachable)) throw error
      throw new Refusal(
        `${failure.message} Until it is back, only people whom you have seen before can be found. ${error.message}`,
      )
    }
  }

  /** Finds the key to seal a message to. It also pins that key, so that the next message does not need the share. */
  async recipient(sender: string): Promise<Contact & { sealKey: string }> {
    const lookUp = () =>
      mergeByKey([...this.roster.cards, ...this.fromCards, ...this.knownKeys.people]).get(sender)
    if (lookUp()?.sealKey === undefined) await this.readAll()
    const { handle = '', sealKey } = lookUp() ?? {}
    if (sealKey === undefined)
      throw new Refusal(
        'Their key for private messages is not in the folder. It will be there when they next start CB Radio.',
      )
    this.knownKeys.pin({ sender, handle, sealKey })
    return { sender, handle, sealKey }
  }
}
