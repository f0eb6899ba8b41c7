import { Refusal, Unreachable } from '../../../common/model/errors'
import { CARD_NAME, CARDS_FOLDER, ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { MARKER_NAME, parseMarker } from '../../../common/format/marker'
import type { Contact } from '../../../common/model/line'
import { byKey, findPerson } from '../../../common/model/people'
import type { KnownKeys } from '../../profile/known-keys'
import { readCard } from '../../storage/cards'
import type { StationContext } from '../core/context'

const MAX_CARDS = 5000

/** Everyone who can be written to: those who have left a card on the share, and those we have pinned. */
export class Contacts {
  private surveyed: Contact[] = []

  constructor(
    private readonly context: StationContext,
    private readonly pins: KnownKeys,
    private readonly onAir: () => Contact[],
  ) {}

  /** Reads every card. Gives an entry for each, the most recently seen last. */
  async survey(): Promise<Contact[]> {
    const { share, health, clock } = this.context
    try {
      const markers = (await share.list([ON_AIR_FOLDER], MARKER_NAME)).files.flatMap(
        (name) => parseMarker(name) ?? [],
      )
      const renamedAt = new Map(markers.map(({ station, time }) => [station, time]))
      const { files } = await share.list([CARDS_FOLDER], CARD_NAME)
      const contacts: (Contact & { lastSeen: number })[] = []
      // A few at a time, so that the polls get their turn.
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
      return (this.surveyed = contacts.sort((a, b) => a.lastSeen - b.lastSeen))
    } catch (error) {
      return health.giveUp(error)
    }
  }

  /** While the share is away, the pins answer alone. A pin that has lost its card still makes a handle ambiguous. */
  async find(name: string): Promise<Contact> {
    const failure = await this.survey().then(
      () => undefined,
      (error: unknown) => error,
    )
    try {
      return findPerson(name, [...this.pins.people, ...this.surveyed])
    } catch (error) {
      if (!(error instanceof Refusal) || !(failure instanceof Unreachable)) throw error
      throw new Refusal(`${failure.message} So only people met before can be found. ${error.message}`)
    }
  }

  /** Pins them too, so that the next message needs no share. */
  async recipient(sender: string): Promise<Contact & { sealKey: string }> {
    const lookUp = () => byKey([...this.onAir(), ...this.surveyed, ...this.pins.people]).get(sender)
    if (lookUp()?.sealKey === undefined) await this.survey()
    const { handle = '', sealKey } = lookUp() ?? {}
    if (sealKey === undefined)
      throw new Refusal(
        'Their key for private messages is not in the folder. It will be when they next start CB Radio.',
      )
    this.pins.meet({ sender, handle, sealKey })
    return { sender, handle, sealKey }
  }
}
