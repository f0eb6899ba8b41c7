import { MESSAGE_FILE_NAME, type SharePath } from '../../common/format/share-paths'
import { MAX_RECORD_BYTES } from '../../common/model/limits'
import { memoize } from '../util/memoize'
import {
  asFileProblem,
  withLinks,
  type ScanCursor,
  type ShareFiles,
  type ScanResult,
  type ScanJob,
} from './share'
import { scannerFor } from './search-prefilter'

export const SCAN_BYTES = 4 * MAX_RECORD_BYTES

/** A call stops after this time, so that polls and writes get their turn. */
const TURN_MS = 50

/** A search scans thousands of days with the same few prefilters. */
const scannerOf = memoize(scannerFor)

interface FileReader {
  list: ShareFiles['list']
  /** Gives `SCAN_BYTES`, or fewer at the end of the file. They need only last until the next call. */
  readChunk: (file: SharePath, offset: number) => Promise<Buffer>
}

/** Runs the message files of each job's folder through its prefilter, until all are done or the time is up. */
export async function scanFolders(
  share: FileReader,
  jobs: readonly ScanJob[],
  from: ScanCursor = { job: 0, name: '', offset: 0 },
): Promise<ScanResult> {
  const startedAt = performance.now()
  const found: ScanResult['found'] = []
  const skipped: ScanResult['skipped'] = []
  let hasRead = false
  for (const [job, { folder, prefilter }] of [...jobs.entries()].slice(from.job)) {
    const scan = scannerOf(prefilter)
    const start = job === from.job ? from : { name: '', offset: 0 }
    const listing = await share.list(folder, MESSAGE_FILE_NAME).catch(asFileProblem)
    if (typeof listing === 'string') {
      skipped.push({ job, cause: listing })
      continue
    }
    if (listing.isMissing) skipped.push({ job, cause: 'missing', hasNoChat: listing.hasNoChat })
    for (const name of withLinks(listing, 'files')
      .filter((each) => each >= start.name)
      .sort()) {
      for (let offset = name === start.name ? start.offset : 0, isFull = true; isFull; hasRead = true) {
        if (hasRead && performance.now() - startedAt > TURN_MS)
          return { found, skipped, next: { job, name, offset } }
        const bytes = await share.readChunk([...folder, name], offset).catch(asFileProblem)
        if (typeof bytes === 'string') {
          skipped.push({ job, name, cause: bytes })
          break
        }
        const whole = bytes.lastIndexOf('\n') + 1
        const lines = scan(bytes.subarray(0, whole))
        if (lines.length > 0) found.push({ job, name, lines })
        // A whole buffer without a line end cannot hold a record, so the rest of the file is skipped.
        isFull = bytes.length === SCAN_BYTES && whole > 0
        if (bytes.length === SCAN_BYTES && whole === 0) skipped.push({ job, name, cause: 'junk' })
        offset += whole
      }
    }
  }
  return { found, skipped }
}

/** Gives a scan as many turns as it needs, and joins their results. */
export async function scanToEnd(
  share: Pick<ShareFiles, 'scan'>,
  jobs: readonly ScanJob[],
): Promise<ScanResult> {
  const parts: ScanResult[] = []
  let cursor: ScanCursor | undefined
  do {
    parts.push(await share.scan(jobs, cursor))
    cursor = parts.at(-1)?.next
  } while (cursor)
  return { found: parts.flatMap(({ found }) => found), skipped: parts.flatMap(({ skipped }) => skipped) }
}
