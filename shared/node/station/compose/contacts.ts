import { Refusal, Unreachable } from '../../../common/model/errors'
import { signerOf, type Contact, type Person } from '../../../common/model/person'
import { findPerson, isWholeFingerprint, mergeByKey, peopleCalled } from '../../../common/model/people'
import type { KnownKeys } from '../../profile/known-keys'
import type { CardCache } from '../core/card-cache'
import type { StationContext } from '../core/context'
import type { SeenRecords } from '../inbox/seen-records'
import type { OnAirRoster } from '../receive/on-air-roster'
import { surveyCards, type CardSurvey, type Doubt, type Wanted } from './card-survey'

/** A running station signs its card again within this time, so a marker may make "last seen" only this much later. */
const CARD_RENEWAL_MS = 15 * 60_000

interface ContactsDependencies {
  cards: CardCache
  knownKeys: KnownKeys
  roster: OnAirRoster
  seen: SeenRecords
}

/** The last card of each key says whether it is a program's. A door of the first release is known by its callers. */
function contactsOn(
  cards: CardSurvey['cards'],
  lastSeenOf: (card: CardSurvey['cards'][number]) => number,
): Contact[] {
  const isProgram = new Map(cards.map((card) => [card.sender, card.isService ?? card.callers !== undefined]))
  return cards.map((card) => {
    const { sender, handle, name, department, sealKey, disabledChannels } = card
    return {
      sender,
      handle,
      name,
      department,
      sealKey,
      disabledChannels,
      isProgram: isProgram.get(sender),
      lastSeen: lastSeenOf(card),
    }
  })
}

/**
 * Everyone who can be written to: those who have left a card on the share, and those whose keys we know. Handles and
 * sealing keys come only from what their owners have signed.
 */
export class Contacts {
  private survey: CardSurvey = { cards: [], doubts: [] }
  private lastWarning?: string

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: ContactsDependencies,
  ) {}

  /** Gives an entry for each card on the share, the newest last. A notice says so if some may be missing. */
  async readAll(): Promise<Contact[]> {
    const { clock, emit } = this.context
    const { cards, doubts } = (this.survey = await this.read())
    const warning =
      doubts[0] && `Some colleagues may be missing from your lists, because ${doubts[0].reason}.`
    if (warning !== undefined && warning !== this.lastWarning) emit({ type: 'notice', text: warning })
    this.lastWarning = warning
    return contactsOn(cards, ({ time, renamedAt = time }) =>
      Math.min(clock.now(), time + CARD_RENEWAL_MS, Math.max(time, renamedAt)),
    )
  }

  /**
   * Finds the one person whom a handle or a fingerprint names, and refuses if a card that cannot be read may have the
   * same name. A known key makes a handle ambiguous even if its card is gone. While the share is away, we go by the
   * known keys and by the cards as they were last read.
   */
  async find(name: string): Promise<Contact> {
    try {
      this.survey = await this.read({ matches: (card) => peopleCalled(name, [card]).length > 0 })
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error
      return this.findWhileAway(name, error)
    }
    return this.choose(name)
  }

  /**
   * Finds the key to seal a message to. It also pins that key, so that the next message does not need the share.
   * @param called What to call the person in a refusal, if the message is for several.
   */
  async recipient(sender: string, called?: string): Promise<Contact & { sealKey: string }> {
    const lookUp = (cards: readonly Contact[]) =>
      mergeByKey([...this.dependencies.roster.cards, ...cards, ...this.dependencies.knownKeys.people]).get(
        sender,
      )
    const matches = (card: Contact) => card.sender === sender && card.sealKey !== undefined
    const survey =
      lookUp(this.survey.cards)?.sealKey === undefined
        ? await this.read({ matches, isOneEnough: true })
        : this.survey
    const { handle = '', sealKey } = lookUp(survey.cards) ?? {}
    const whose = called === undefined ? 'Their' : `${called}'s`
    if (sealKey === undefined)
      throw new Refusal(
        survey.doubts[0]
          ? `${whose} key for private messages was not found, perhaps because ${survey.doubts[0].reason}. Ask your admin to put that right.`
          : `${whose} key for private messages is not in the folder. It will be there when they next start CB Radio.`,
      )
    this.dependencies.knownKeys.pin({ sender, handle, sealKey })
    return { sender, handle, sealKey }
  }

  /** The keys to seal a line to, by fingerprint: our own, and each person's or that of the door they call through. */
  async sealKeysOf(people: readonly Person[]): Promise<Map<string, string>> {
    const { fingerprint, sealKey } = this.context.identity
    const keys = new Map([[fingerprint, sealKey]])
    for (const person of people) {
      const signer = signerOf(person)
      if (keys.has(signer)) continue
      const pinned = this.dependencies.knownKeys.people.findLast(
        (pin) => pin.sender === signer && pin.sealKey,
      )
      keys.set(signer, pinned?.sealKey ?? (await this.recipient(signer, person.handle)).sealKey)
    }
    return keys
  }

  private read(wanted?: Wanted): Promise<CardSurvey> {
    const { cards, seen } = this.dependencies
    return surveyCards(this.context, cards, seen.stations, wanted).catch((error: unknown) =>
      this.context.health.failRead(error),
    )
  }

  private findWhileAway(name: string, failure: Unreachable): Contact {
    try {
      return this.choose(name)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      throw new Refusal(
        `${failure.message} Until it is back, only people whom you have seen before can be found. ${error.message}`,
        { code: error.code },
      )
    }
  }

  private choose(name: string): Contact {
    const now = this.context.clock.now()
    const cards = [...this.dependencies.roster.cards, ...this.survey.cards]
    const fromCards = contactsOn(cards, ({ time }) => Math.min(now, time))
    const people = [...this.dependencies.knownKeys.people, ...fromCards]
    const [match] = peopleCalled(name, people)
    // Junk must not part us from someone whose sealing key we have pinned under this name.
    const isPinned = peopleCalled(name, this.dependencies.knownKeys.people).some(
      ({ sealKey }) => sealKey !== undefined,
    )
    const concernsName = ({ handle, mayBeJunk }: Doubt) =>
      handle === undefined
        ? !(mayBeJunk && isPinned)
        : peopleCalled(name, [{ handle, sender: '' }]).length > 0
    const doubt = match && isWholeFingerprint(name) ? undefined : this.survey.doubts.find(concernsName)
    return findPerson(name, people, doubt?.reason)
  }
}
