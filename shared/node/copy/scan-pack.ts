import type { ScanJob, ScanResult } from '../share/share'
import { memoize } from '../util/memoize'
import type { DayCopy } from './day-copy'
import type { DayStore } from './day-store'
import { narrowerFor } from './day-summary'
import type { Pack } from './packs'
import { NOTHING_FOUND, scanDayCopy } from './scan-days'

const narrowerOf = memoize(narrowerFor)

/**
 * Scans a pack, unless its summary shows that nothing is to be found in it. Gives undefined if the pack is damaged.
 * @param copy The pack's day, if it is in memory already.
 */
export async function scanPack(
  { index, packs }: DayStore,
  conversation: string,
  pack: Pack,
  job: ScanJob,
  copy?: DayCopy,
): Promise<ScanResult | undefined> {
  let day = copy
  let summary = await index.summaryOf(conversation, pack)
  // Only a search for words gains enough from a summary to pay for making it.
  if (!summary && job.prefilter.query) {
    day ??= await packs.read(conversation, pack)
    if (!day) return undefined
    summary = await index.add(conversation, pack, day)
  }
  const prefilter = summary ? narrowerOf(job.prefilter)(summary) : job.prefilter
  if (!prefilter) return NOTHING_FOUND
  day ??= await packs.read(conversation, pack)
  return day && scanDayCopy(day, { ...job, prefilter })
}
