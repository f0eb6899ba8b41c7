import type { AmendedLine } from '../../shared/common/model/amendments'
import { inOrder } from '../../shared/common/model/order'
import type { SearchQuery } from '../../shared/common/model/search'
import type { Station } from '../../shared/node/station/station'

/** Searches the history, and gives the newest `count` lines that match, oldest first. */
export async function findNewestLines(
  station: Station,
  query: SearchQuery,
  count = Infinity,
): Promise<AmendedLine[]> {
  const newestFirst: AmendedLine[] = []
  for await (const { lines } of station.search.find(query)) {
    for (const line of lines) newestFirst.push(line)
    if (newestFirst.length >= count) break
  }
  return inOrder(newestFirst.slice(0, count))
}
