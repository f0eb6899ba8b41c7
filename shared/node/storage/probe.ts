import { randomBytes } from 'node:crypto'
import { ON_AIR_FOLDER, type SharePath } from '../../common/format/share-paths'
import type { Share } from '../share/share'

/** Readers ignore such a name, wherever it is. */
export const probeName = (): string => `probe-${randomBytes(6).toString('hex')}.tmp`

/** Where everyone may write, without making a folder that is not there. */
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
