// What the terminal programs say when they cannot show everything.
import { Unreachable } from '../../shared/common/model/errors'
import { describeGap, type Gap } from '../../shared/common/model/gaps'
import type { Member } from '../../shared/common/network/network'
import { countOf } from '../../shared/common/text/text'
import type { Station } from '../../shared/node/station/station'

/** One warning for any number of gaps, or none. Scrambled lines are left out, since each program has its own advice. */
export function gapWarnings(gaps: readonly Gap[]): string[] {
  const [first, ...others] = new Set(gaps.filter(({ cause }) => cause !== 'scrambled').map(describeGap))
  if (first === undefined) return []
  return [
    others.length > 0
      ? `${first} Lines may also be missing in ${countOf(others.length, 'other place')}.`
      : first,
  ]
}

/** For a user who asks who is on. Throws an `Unreachable` while that is not known. */
export function membersOnAir(station: Station): Member[] {
  if (station.share.readProblem !== undefined)
    throw new Unreachable('Who is on the air is not known while the shared folder is out of reach.')
  return station.who()
}
