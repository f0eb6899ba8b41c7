import { Refusal } from '../../../shared/common/model/errors'
import { comparableHandle } from '../../../shared/common/model/handles'
import { addressOf, nickOf, type Person } from '../../../shared/common/model/line'

const KEPT = 500

/** Those who have spoken or left, so that they can be named while they are not there. */
export class Sightings {
  /** The latest first. */
  people: Person[] = []

  constructor(private readonly isOnShare: boolean) {}

  note(person: Person): void {
    this.people = [person, ...this.people.filter((other) => addressOf(other) !== addressOf(person))].slice(
      0,
      KEPT,
    )
  }

  /** On a share, throws a `Refusal` if more than one key has had that nick. */
  find(nick: string): Person | undefined {
    const [person, other] = this.people.filter(
      ({ handle }) => comparableHandle(nickOf(handle)) === comparableHandle(nick),
    )
    if (other && this.isOnShare) throw new Refusal(`More than one has been called ${nick}. Give a mask.`)
    return person
  }
}
