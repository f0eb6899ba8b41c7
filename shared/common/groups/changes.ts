// A group is the sum of its changes. Each names the changes that its author knew of, so they form a graph without loops.
import type { Person } from '../model/person'

/** "keep" changes nobody's membership. It vouches for the changes before it, and may repeat the name. */
export const GROUP_ACTS = ['create', 'add', 'remove', 'leave', 'rename', 'keep'] as const

export type GroupAct = (typeof GROUP_ACTS)[number]

export interface GroupChange {
  id: string
  time: number
  by: Person
  act: GroupAct
  /** The ids of the latest changes that its author knew of. */
  after: readonly string[]
  /** Those whom it adds or removes. */
  people: readonly Person[]
  /** A copy of the group's name, for the `readers`. `text` is absent unless we are one of them. */
  name?: { givenBy: string; readers: readonly string[]; text?: string }
}

export interface PlacedChange extends GroupChange {
  /** The ids of all the changes that its author knew of. */
  known: ReadonlySet<string>
}

/**
 * Puts changes in an order that is the same for every reader, with each after those that its author knew of. A change
 * is left out until all of those are there.
 * @param first The id of the change that created the group.
 */
export function placeChanges(first: string, changes: readonly GroupChange[]): PlacedChange[] {
  const placed = new Map<string, PlacedChange>()
  const isReady = ({ id, act, after }: GroupChange) =>
    !placed.has(id) &&
    (act === 'create' ? id === first : after.length > 0) &&
    after.every((earlier) => placed.has(earlier))
  for (let ready = changes.filter(isReady); ready.length > 0; ready = changes.filter(isReady))
    for (const change of ready.sort((a, b) => a.time - b.time || (a.id < b.id ? -1 : 1))) {
      const known = new Set(change.after)
      for (const id of change.after) for (const earlier of placed.get(id)?.known ?? []) known.add(earlier)
      placed.set(change.id, { ...change, known })
    }
  return [...placed.values()]
}

/** Whether the two changes were made without knowing of each other. */
export const areConcurrent = (a: PlacedChange, b: PlacedChange): boolean =>
  a !== b && !a.known.has(b.id) && !b.known.has(a.id)

/** The fingerprints of those whom a change takes out of the group. */
export const leaversIn = ({ act, by, people }: GroupChange): string[] =>
  act === 'leave' ? [by.sender] : act === 'remove' ? people.map(({ sender }) => sender) : []
