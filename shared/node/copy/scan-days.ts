// Scans days that are in memory just as the helper process scans the share.
import { SCAN_BYTES, scanFolders, scanToEnd } from '../share/scan-folders'
import { asFileProblem, type ScanJob, type ScanResult } from '../share/share'
import { readerOfDay, type DayCopy } from './day-copy'

export const NOTHING_FOUND: ScanResult = { found: [], skipped: [] }

export function scanDayCopy(day: DayCopy, job: ScanJob): Promise<ScanResult> {
  const { list, read } = readerOfDay(day)
  const reader = {
    list,
    readChunk: (file: ScanJob['folder'], offset: number) => read(file, offset, SCAN_BYTES),
  }
  return scanToEnd({ scan: (jobs, from) => scanFolders(reader, jobs, from) }, [job])
}

/** Does the jobs side by side, and joins their results. A job whose folder cannot be listed is skipped. */
export async function scanEach(
  jobs: readonly ScanJob[],
  scanOne: (job: ScanJob) => Promise<ScanResult>,
): Promise<ScanResult> {
  const results = await Promise.all(jobs.map((job) => scanOne(job).catch(asFileProblem)))
  const all: ScanResult = { found: [], skipped: [] }
  for (const [job, result] of results.entries()) {
    const { found, skipped } =
      typeof result === 'string' ? { found: [], skipped: [{ cause: result }] } : result
    for (const each of found) all.found.push({ ...each, job })
    for (const each of skipped) all.skipped.push({ ...each, job })
  }
  return all
}
