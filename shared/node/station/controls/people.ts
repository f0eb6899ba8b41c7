import { privateChannel, type Channel } from '../../../common/model/channels'
import { Unreachable } from '../../../common/model/errors'
import type { Person, Contact } from '../../../common/model/person'
import type { Member } from '../../../common/network/network'
import type { KnownKeys } from '../../profile/known-keys'
import type { Contacts } from '../compose/contacts'
import type { StationContext } from '../core/context'
import type { EventStream } from '../core/event-stream'
import type { ShareSalt } from '../core/share-salt'
import type { WriteProgress } from '../core/write-progress'
import type { OnAirRoster } from '../receive/on-air-roster'
import type { Receiver } from '../receive/receiver'
import type { Transmitter } from '../send/transmitter'

interface PeopleDependencies {
  contacts: Contacts
  context: StationContext
  events: EventStream
  knownKeys: KnownKeys
  progress: WriteProgress
  receiver: Receiver
  roster: OnAirRoster
  salt: ShareSalt
  transmitter: Transmitter
}

/** Answers questions about colleagues, from the roster, the cards on the share and the keys that we know. */
export class People {
  constructor(private readonly dependencies: PeopleDependencies) {}

  get knownKeys(): KnownKeys {
    return this.dependencies.knownKeys
  }

  onAir(): Member[] {
    return this.dependencies.roster.members.filter(this.dependencies.events.disabled.isHeard)
  }

  async readRoster(): Promise<Member[]> {
    const { context, receiver, salt } = this.dependencies
    await salt.read()
    await receiver.wake()
    if (context.health.readProblem !== undefined) throw new Unreachable(context.health.readProblem)
    return this.onAir()
  }

  readContacts(): Promise<Contact[]> {
    return this.dependencies.contacts.readAll()
  }

  find(name: string): Promise<Contact> {
    return this.dependencies.contacts.find(name)
  }

  async privateChannelWith(name: string): Promise<Channel> {
    const { context, progress, transmitter } = this.dependencies
    // A line is likely to follow, so sign on meanwhile. A folder that we have never used is left as it is.
    if (progress.value.salt !== undefined) void transmitter.measureClock()
    return privateChannel(context.identity.fingerprint, (await this.find(name)).sender)
  }

  isDisabled(fingerprint: string): boolean {
    return this.dependencies.events.disabled.has(fingerprint)
  }

  setDisabled(people: readonly Person[]): void {
    const { events, roster } = this.dependencies
    events.disabled.replace(people)
    events.emit({ type: 'roster', members: roster.members })
  }
}
