import { randomBytes } from 'node:crypto'
import { ON_AIR_FOLDER, type SharePath } from '../../common/format/share-paths'
import type { Share } from '../share/share'

/** A name for a temporary test file. Readers ignore such names in every folder. */
export const probeName = (): string => `probe-${randomBytes(6).toString('hex')}.tmp`

/** A folder for test files that everyone may write in and that exists already. */
export async function probeFolder(share: Share): Promise<SharePath> {
  return (await share.list([])).folders.includes(ON_AIR_FOLDER) ? [ON_AIR_FOLDER] : []
}

/** The file server's time, from a file that is written and removed again. */
export async function serverTime(share: Share): Promise<number> {
  const path = [...(await probeFolder(share)), probeName()]
  const time = await share.overwrite(path, '\n')
  await share.remove(path)
  return time
}
