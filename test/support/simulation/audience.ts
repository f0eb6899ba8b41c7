// Who has to be told a line or an amendment, who may be, and who must not be.
import { isPartyTo, isPrivate } from '../../../shared/common/model/channels'

/** How far off a station may be when it works out the time of its start. */
const START_LEEWAY_MS = 100

/** After a sleep that stopped the monotonic clock it has to go by the uptime, which may count whole seconds. */
const SLEPT_LEEWAY_MS = 2000

/** Gives "must", "may" or "never", by who the person is. */
export function rightOf(pc, entry) {
  const { channel, kind, target, isScrambled } = entry
  // An edit has its line's words, so it is only for those who could read that line too.
  if (entry.members)
    return entry.members.includes(pc) && (kind !== 'edit' || target.members.includes(pc)) ? 'must' : 'never'
  if (isPrivate(channel)) return isPartyTo(channel, pc.fingerprint) ? 'must' : 'never'
  // A delete is for all who could see its line, and it gives nothing away to the others.
  if (kind === 'delete') return rightOf(pc, target) === 'must' ? 'must' : 'may'
  // An edit of a scrambled line may stay scrambled.
  if (!isScrambled) return target?.isScrambled && pc.hasPassword !== 'always' ? 'may' : 'must'
  return { always: 'must', sometimes: 'may', never: 'never' }[pc.hasPassword]
}

/** Gives "must", "may" or "never", by when the station started. */
function timingOf(run, { writes }) {
  const isAllAfter = (tick) => writes.every(({ startedAt }) => startedAt > tick)
  const isAllBefore = writes.every(({ endedAt }) => endedAt < run.openedAt)
  if (run.startedWell) return isAllAfter(run.onAirAt) ? 'must' : isAllBefore ? 'never' : 'may'

  // A station that started without the share has only the stamps to go by, until it is sure to have had the share.
  if (isAllAfter(run.settledAt ?? Infinity)) return 'must'
  if (run.startedAmongWrongClocks ?? run.pc.world.hadWrongClock) return 'may'
  const slack = run.pc.clock.uncounted > run.uncountedAtStart ? SLEPT_LEEWAY_MS : 0
  if (isAllAfter(run.onAirAt) && writes.every(({ stamp }) => stamp > run.onAirTime + slack)) return 'must'
  // It takes the rest of a file for new, once it meets a stamp from after its start.
  const isOld = ({ latestInFile }) => latestInFile < run.openedTime - START_LEEWAY_MS - slack
  return isAllBefore && writes.every(isOld) ? 'never' : 'may'
}

/** Gives "must", "may" or "never" for an entry that is on the share. */
export function dutyOf(run, entry) {
  const duties = [rightOf(run.pc, entry), timingOf(run, entry)]
  return ['never', 'may', 'must'].find((duty) => duties.includes(duty))
}
