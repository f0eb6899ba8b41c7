import { personOf, type Person } from '../../../shared/common/model/person'
import { nameOn } from '../../../shared/common/network/network'
import type { Station } from '../../../shared/node/station/station'
import type { Caller } from './caller'
import type { RoomFolder } from './room-folder'

/** Who is logged in at the door. The station is told of each change, so that the office sees the callers too. */
export class Callers {
  private readonly bySender = new Map<string, Caller>()

  constructor(
    private readonly station: Station,
    private readonly channel: number,
    private readonly folder: RoomFolder,
  ) {}

  get all(): Caller[] {
    return [...this.bySender.values()]
  }

  /** Leaves out the callers who are still being greeted. */
  get welcomed(): Caller[] {
    return this.all.filter(({ isWelcomed }) => isWelcomed)
  }

  /** The door's callers first, and then everyone else on the channel. */
  get everyoneOnChannel(): Person[] {
    const others = this.station
      .who()
      .filter((member) => member.channels.includes(this.channel) && !this.isViaThisDoor(member))
      .map((member) => ({ ...personOf(member), handle: nameOn(member, this.channel) }))
    return [...this.all.map(({ person }) => person), ...others]
  }

  find({ sender }: Person): Caller | undefined {
    return this.bySender.get(sender)
  }

  /** Replaces an earlier caller of the same name. */
  add(caller: Caller): void {
    this.bySender.set(caller.person.sender, caller)
    this.publish()
  }

  remove({ person }: Caller): void {
    this.bySender.delete(person.sender)
    this.publish()
  }

  /** Also true of a caller who has hung up since. */
  isViaThisDoor({ via }: Person): boolean {
    return via?.sender === this.station.me.sender
  }

  tellAll(text: string): void {
    for (const { connection } of this.welcomed) connection.print(text)
  }

  /** Tells the callers of an event, and writes it to the room's logs. */
  announce(text: string): void {
    this.tellAll(`---- ${text}`)
    this.folder.note(text, 'public')
  }

  private publish(): void {
    this.station.presence.setCallers(this.all.map(({ person }) => person.handle))
  }
}
