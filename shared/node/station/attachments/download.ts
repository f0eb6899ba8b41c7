import { createDecipheriv, createHash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Channel } from '../../../common/model/channels'
import { causeOf, codeOf, Refusal, Unreachable } from '../../../common/model/errors'
import { attachmentsPath, type SharePath } from '../../../common/format/share-paths'
import type { Attachment } from '../../../common/model/line'
import { fromBase64url } from '../../crypto/box'
import { fileProblemOf } from '../../share/share'
import { untilAborted } from '../../util/waiting'
import type { StationContext } from '../core/context'
import { FILE_IV } from './spool'

interface DownloadOptions {
  signal?: AbortSignal
  /** How long a download that has begun waits for a share that has gone away. */
  patienceMs?: number
}

/** The share does not have all of the file, or has other bytes than were sent. The upload may still be going on. */
const pending = (): Refusal =>
  new Refusal('The file is not whole in the shared folder yet. Try again in a while.', {
    code: 'file-pending',
  })

/** Gives undefined if the file is not there. If it cannot be read, or the share is away, this throws an `Unreachable`. */
function unlessMissing<T>({ health }: StationContext, reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: unknown) => {
    if (codeOf(error) === 'ABORT_ERR') throw error
    const problem = fileProblemOf(error) ?? health.failRead(error)
    if (problem === 'missing') return undefined
    throw new Unreachable(`Cannot read the file in the shared folder: ${causeOf(error)}.`)
  })
}

/** Whether the file on the share has its full length. Rejects with an `Unreachable` if that cannot be known. */
export async function hasArrived(
  context: StationContext,
  channel: Channel,
  file: Attachment,
): Promise<boolean> {
  const { share } = context
  const folder = attachmentsPath(channel, file.day)
  // Network file systems remember that a file was missing until its folder is listed again.
  const { files = [] } =
    (await unlessMissing(context, share.list(folder, new RegExp(`^${file.blob}$`)))) ?? {}
  if (files.length === 0 || file.size === 0) return files.length > 0
  const last = await unlessMissing(context, share.read([...folder, file.blob], file.size - 1, 1))
  return last?.length === 1
}

/** If the link is cut, this waits for it to come back, so that the pieces before this one were not read in vain. */
async function readPiece(
  { share, throttle, health, timing }: StationContext,
  path: SharePath,
  offset: number,
  wanted: number,
  { signal, patienceMs = timing.download }: DownloadOptions,
): Promise<Buffer> {
  const giveUpAt = performance.now() + patienceMs
  for (;;) {
    try {
      return await untilAborted(
        signal,
        throttle.down.piece(wanted, (length) => share.read(path, offset, length)),
      )
    } catch (error) {
      const isOver = signal?.aborted || codeOf(error) === 'ECANCELED' || performance.now() > giveUpAt
      if (isOver || fileProblemOf(error)) throw error
      health.readFailed(error)
      await sleep(timing.retry, undefined, { signal })
    }
  }
}

/** Gives the file piece by piece. The hash is checked after the last piece, so trust none of them if this throws. */
export async function* download(
  context: StationContext,
  channel: Channel,
  file: Attachment,
  options: DownloadOptions = {},
): AsyncGenerator<Buffer, void> {
  if (!(await hasArrived(context, channel, file))) throw pending()
  const { size, lock, sha256 } = file
  const path = [...attachmentsPath(channel, file.day), file.blob]
  const hash = createHash('sha256')
  const decipher =
    lock &&
    createDecipheriv('aes-256-gcm', fromBase64url(lock.key), FILE_IV).setAuthTag(fromBase64url(lock.tag))
  for (let done = 0; done < size;) {
    const stored = await unlessMissing(context, readPiece(context, path, done, size - done, options))
    if (!stored?.length) throw pending()
    const chunk = decipher?.update(stored) ?? stored
    hash.update(chunk)
    done += stored.length
    yield chunk
  }
  try {
    decipher?.final()
  } catch {
    throw pending()
  }
  if (hash.digest('hex') !== sha256) throw pending()
}
