import { createDecipheriv, createHash } from 'node:crypto'
import type { Channel } from '../../../common/model/channels'
import { Refusal } from '../../../common/model/errors'
import { filesPath } from '../../../common/format/share-paths'
import type { Attachment } from '../../../common/model/line'
import { bytesOf } from '../../crypto/box'
import { ifUnreadable } from '../../share/share'
import type { StationContext } from '../core/context'
import { FILE_IV } from './spool'
import { CHUNK_BYTES } from './uploader'

/** The share does not have all of the file, or not as it was sent. That may yet change. */
export class Pending extends Refusal {
  constructor() {
    super('The file is not whole in the shared folder yet. Try again in a while.')
  }
}

/** Whether the share has as many bytes of it as there should be. */
export async function hasArrived(
  { share }: StationContext,
  channel: Channel,
  file: Attachment,
): Promise<boolean> {
  const folder = filesPath(channel, file.day)
  // A name that was missing a moment ago stays missing on a share until its folder is listed.
  const { files } = await share.list(folder, new RegExp(`^${file.blob}$`)).catch(ifUnreadable({ files: [] }))
  if (files.length === 0 || file.size === 0) return files.length > 0
  const last = await share.read([...folder, file.blob], file.size - 1, 1).catch(ifUnreadable(undefined))
  return last?.length === 1
}

/** Gives the file piece by piece. None of it is to be trusted unless the end comes without a `Pending`. */
export async function* download(
  context: StationContext,
  channel: Channel,
  file: Attachment,
): AsyncGenerator<Buffer, void> {
  if (!(await hasArrived(context, channel, file))) throw new Pending()
  const { size, lock, sha256 } = file
  const path = [...filesPath(channel, file.day), file.blob]
  const hash = createHash('sha256')
  const decipher =
    lock && createDecipheriv('aes-256-gcm', bytesOf(lock.key), FILE_IV).setAuthTag(bytesOf(lock.tag))
  for (let done = 0; done < size;) {
    const stored = await context.share
      .read(path, done, Math.min(CHUNK_BYTES, size - done))
      .catch(ifUnreadable(undefined))
    if (!stored?.length) throw new Pending()
    const chunk = decipher?.update(stored) ?? stored
    hash.update(chunk)
    done += stored.length
    yield chunk
  }
  try {
    decipher?.final()
  } catch {
    throw new Pending()
  }
  if (hash.digest('hex') !== sha256) throw new Pending()
}
