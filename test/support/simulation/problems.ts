// How a check says what is wrong.
import { setTimeout as sleep } from 'node:timers/promises'

const PATIENCE_MS = Number(process.env.CB_TEST_PATIENCE_MS ?? 30_000)
const PROBLEMS_SHOWN = 5

const timeOf = (time) => new Date(time).toISOString()

export function describeEntry({ kind, text, sender, channel, number, isScrambled, target, writes }) {
  const what = target ? `${kind} of "${target.text}"` : `line "${text}"`
  const where = `${isScrambled ? 'scrambled ' : ''}channel ${String(channel).slice(0, 8)}`
  const copies = writes.map(
    ({ path, seq, stamp, endedAt }) =>
      `\n    written at #${endedAt} to ${path}, seq ${seq}, ${timeOf(stamp)}`,
  )
  return `${sender.name}'s ${what} (${where}, typed at #${number})${copies.join('')}`
}

export function describeRun({ pc, openedAt, onAirAt, startedWell, station }) {
  const start = `${startedWell ? 'started' : 'started without the share'} between #${openedAt} and #${onAirAt}`
  const { state, problem = '' } = station.share.connection
  return `${pc.name} (${start}, now ${`${state} ${problem}`.trim()})`
}

export function failIfAny(problems) {
  if (problems.length === 0) return
  const more = problems.length > PROBLEMS_SHOWN ? [`And ${problems.length - PROBLEMS_SHOWN} more.`] : []
  throw new Error([...problems.slice(0, PROBLEMS_SHOWN), ...more].join('\n'))
}

/** Waits until `findProblems` finds none, and fails with them if that takes too long. */
export async function waitUntilNone(findProblems) {
  const deadline = performance.now() + PATIENCE_MS
  while (findProblems().length > 0 && performance.now() < deadline) await sleep(50)
  failIfAny(findProblems())
}
