import type { AmendedLine } from '../../shared/common/model/amendments'
import type { OnGap } from '../../shared/common/model/gaps'
import { inOrder } from '../../shared/common/model/order'
import type { SearchQuery } from '../../shared/common/model/search'
import type { Station } from '../../shared/node/station/station'

interface Wanted {
  onGap: OnGap
  count?: number
  /** Narrows the lines that match the query. */
  only?: (line: AmendedLine) => boolean
}

/** Searches the history, and gives the newest `count` lines that match, oldest first. */
export async function findNewestLines(
  station: Station,
  query: SearchQuery,
  { onGap, count = Infinity, only = () => true }: Wanted,
): Promise<AmendedLine[]> {
  const newestFirst: AmendedLine[] = []
  for await (const { lines, gaps } of station.search.find(query)) {
    gaps.forEach(onGap)
    for (const line of lines) if (only(line)) newestFirst.push(line)
    if (newestFirst.length >= count) break
  }
  return inOrder(newestFirst.slice(0, count))
}
