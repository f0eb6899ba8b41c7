// Decides which of a group's changes count. No clock can be trusted for that, because someone who is out of the group
// can still sign a change, date it back, and claim not to have known that they were out.
import { areConcurrent, leaversIn, type GroupAct, type PlacedChange } from './changes'
import { MemberList, whyNotChange } from './membership'

/** The changes that were allowed, going by those of them that each author knew of. */
function allowedAmong(changes: readonly PlacedChange[]): PlacedChange[] {
  const allowed: PlacedChange[] = []
  const afterAll = new MemberList()
  for (const change of changes) {
    const known = allowed.filter(({ id }) => change.known.has(id))
    // Nearly every author knew of all the changes so far.
    const before = known.length === allowed.length ? afterAll : new MemberList(known)
    if (whyNotChange(before.membership, change) !== undefined) continue
    allowed.push(change)
    afterAll.apply(change)
  }
  return allowed
}

/** The exits of a change's author that do not know of the change, and that the change does not know of. */
const exitsBeside = (change: PlacedChange, exits: readonly PlacedChange[]): PlacedChange[] =>
  exits.filter((exit) => areConcurrent(exit, change) && leaversIn(exit).includes(change.by.sender))

/** Whether another member went on from the change before anything had put it in doubt. */
function isVouchedFor(change: PlacedChange, allowed: readonly PlacedChange[]): boolean {
  const exits = exitsBeside(change, allowed)
  return allowed.some(
    ({ act, by, known }) =>
      act !== 'leave' &&
      by.sender !== change.by.sender &&
      known.has(change.id) &&
      !exits.some(({ id }) => known.has(id)),
  )
}

/**
 * A change counts if it was allowed, and was not made beside its author's exit from the group. One that was still
 * counts if another member has vouched for it, or a former member could undo their work by signing an earlier exit.
 * @param changes As `placeChanges` gives them. The result is in the same order.
 */
export function validChanges(changes: readonly PlacedChange[]): PlacedChange[] {
  const [doubted, vouchedFor] = [new Set<PlacedChange>(), new Set<PlacedChange>()]
  for (;;) {
    const allowed = allowedAmong(changes.filter((change) => !doubted.has(change) || vouchedFor.has(change)))
    const newlyDoubted = (exitAct: GroupAct) => {
      const exits = allowed.filter(({ act }) => act === exitAct)
      return allowed.filter(
        (change) => change.act !== 'leave' && !doubted.has(change) && exitsBeside(change, exits).length > 0,
      )
    }
    // Leaving comes first, so that a removal by an owner who has left puts nothing in doubt. Vouching comes last, so
    // that only members who are beyond doubt can vouch.
    const doubts = [newlyDoubted('leave'), newlyDoubted('remove')].find(({ length }) => length > 0)
    const vouches = doubts
      ? []
      : [...doubted].filter((change) => !vouchedFor.has(change) && isVouchedFor(change, allowed))
    if (!doubts && vouches.length === 0) return allowed
    for (const change of doubts ?? []) doubted.add(change)
    for (const change of vouches) vouchedFor.add(change)
  }
}
