import type { SharePath } from '../../common/format/share-paths'
import type { ShareReader } from '../share/share'

/** What history is read through: the share itself, or the local copy in front of it. One serves one request. */
export interface HistoryReader extends ShareReader {
  /** Starts on the first of these days of a conversation's folder, as many as are likely to hold `bytes`. */
  readAhead?(folder: SharePath, days: readonly string[], bytes: number): Promise<void>
  /** How many days may be scanned side by side without crowding a slow link. */
  readonly daysAtOnce?: number
}

/** A reader for a search also looks for signs that old days have changed. */
export type OpenReader = (purpose?: 'search') => HistoryReader
