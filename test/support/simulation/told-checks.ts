// Checks what each running station was told, by its events.
import { readdirSync } from 'node:fs'
import { dutyOf, rightOf } from './audience'
import { isTooLate } from './ledger'
import { SCRAMBLED_CHANNEL } from './pc'
import { describeEntry, describeRun, failIfAny, waitUntilNone } from './problems'

const isOwed = (run, entry) =>
  entry.writes.length > 0 && !run.toldIds.has(entry.id) && !isTooLate(entry) && dutyOf(run, entry) === 'must'

/** A reader that may not read a line's file says that it has a gap on that channel. */
export const checkGapIsTold = (run, line) =>
  waitUntilNone(() =>
    isOwed(run, line) && !run.gaps.get(line.channel)?.length && !run.pc.world.ledger.unannounced.has(line.id)
      ? [`${describeRun(run)} tells of no gap, but cannot read ${describeEntry(line)}`]
      : [],
  )

/** Everything that was accepted is on the share in time to count, or else its sender knows that it is not. */
function unsent({ ledger }, entries) {
  return entries
    .filter((entry) => !ledger.givenUp.has(entry.id) && (entry.writes.length === 0 || isTooLate(entry)))
    .map((entry) => {
      const fate = entry.writes.length === 0 ? 'has not sent' : 'was not told that everyone ignores'
      return `${describeRun(entry.sender.run)} ${fate} ${describeEntry(entry)}`
    })
}

/** Only the slow pass can find a line that no marker announced, or that an old listing hid. */
const needsSlowPass = ({ pc }, { id }) => pc.needsSlowPass || pc.world.ledger.unannounced.has(id)

const untold = (runs, entries, counts) =>
  runs.flatMap((run) =>
    entries
      .filter((entry) => isOwed(run, entry) && counts(run, entry))
      .map((entry) => `${describeRun(run)} was not told ${describeEntry(entry)}`),
  )

const withoutSlowPass = (run, entry) => !needsSlowPass(run, entry)

export const checkLineIsTold = (run, line) => waitUntilNone(() => untold([run], [line], withoutSlowPass))

const openGaps = (runs) =>
  runs.flatMap((run) =>
    [...run.gaps.values()]
      .flat()
      .map(({ path, cause }) => `${describeRun(run)} still has a gap: ${path}, ${cause}`),
  )

/** Call when all faults have been mended. Waits until every running station has been told all that it must be. */
export async function waitUntilTold(world, entries) {
  const runs = world.pcs.map(({ run }) => run)
  await waitUntilNone(() => unsent(world, entries))
  await waitUntilNone(() => untold(runs, entries, withoutSlowPass))
  for (const run of runs)
    run.hurrySlowPass(run.pc.needsSlowPass || entries.some((entry) => isOwed(run, entry)))
  await waitUntilNone(() => untold(runs, entries, () => true))
  await waitUntilNone(() => openGaps(runs))
  for (const run of runs) run.hurrySlowPass(false)
}

/** What has been checked of each run: the ids, and the last line of each sender on each channel. */
const checked = new WeakMap()

function problemWith(run, said, entry, { ids, lastBySender }) {
  if (said.text !== entry.text || said.sender !== entry.sender.fingerprint)
    return `was told "${said.text}" for`
  if (ids.has(said.id)) return 'was told twice'
  ids.add(said.id)
  if (rightOf(run.pc, entry) === 'never') return 'has no right to, but was told,'
  if (dutyOf(run, entry) === 'never') return 'was told as new the older'
  if (entry.kind !== 'say') return undefined
  const key = `${entry.sender.name} ${entry.channel}`
  const last = lastBySender.get(key)
  lastBySender.set(key, entry)
  // An old line with a fast stamp can pass for new, and then comes after the station's own first lines.
  if (entry.writes.every(({ endedAt }) => endedAt < run.openedAt)) return undefined
  // Later lines do not wait for those in a gap that the user has been told of.
  if (entry.number < run.gapsMendedAt.get(entry.channel)) return undefined
  // A scrambled line that the reader cannot open leaves the order of the lines around it to their stamps.
  const goesByStamps = entry.channel === SCRAMBLED_CHANNEL && run.pc.hasPassword !== 'always'
  if (goesByStamps && last?.writes[0].stamp < entry.writes[0].stamp) return undefined
  return last?.number > entry.number ? `was told ${describeEntry(last)}\n  before` : undefined
}

/** No station, running or stopped, was told anything twice, out of order, or that was not for it. */
export function checkTold(world) {
  const problems = []
  for (const run of world.runs) {
    if (!checked.has(run)) checked.set(run, { ids: new Set(), lastBySender: new Map() })
    for (const { said, at } of run.unchecked.splice(0)) {
      const entry = world.ledger.entries.get(said.id)
      const problem = entry ? problemWith(run, said, entry, checked.get(run)) : 'was told what nobody said:'
      if (problem)
        problems.push(`At #${at}, ${describeRun(run)} ${problem} ${entry ? describeEntry(entry) : said.text}`)
    }
    if (run.closedAt < Infinity) world.runs.delete(run)
  }
  const strays = readdirSync(world.bareFolder)
  if (strays.length > 0) problems.push(`A station wrote to the bare mount point: ${strays.join(', ')}`)
  failIfAny(problems)
}
