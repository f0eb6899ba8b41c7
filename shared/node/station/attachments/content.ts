// What is to be attached can be a file on this PC, bytes from the clipboard, or an attachment that is being forwarded.
import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import type { FileSource } from '../../../common/ipc/contract'
import type { Channel } from '../../../common/model/channels'
import { causeOf, Refusal } from '../../../common/model/errors'
import type { Attachment } from '../../../common/model/line'
import { safeFileName } from '../../../common/text/file-names'
import type { StationContext } from '../core/context'
import { download } from './download'
import type { Content } from './spool'

async function sizeOf(path: string): Promise<number> {
  const stats = await stat(path).catch((error: unknown) => {
    throw new Refusal(`Cannot read ${path}: ${causeOf(error)}.`)
  })
  if (stats.isDirectory()) throw new Refusal(`${path} is a folder. Put it in a zip file to send it.`)
  if (!stats.isFile()) throw new Refusal(`${path} is not a plain file.`)
  return stats.size
}

async function* forwarded(
  context: StationContext,
  channel: Channel,
  file: Attachment,
): AsyncGenerator<Buffer> {
  try {
    // Other attachments and Quit wait for this copy, so it does not wait for a share that has gone away.
    yield* download(context, channel, file, { patienceMs: 0 })
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    // The share looks the same whether a file has yet to come or has been pruned.
    const reason =
      error.code === 'file-pending'
        ? 'It is not whole in the shared folder. It may still be on its way, or it may have been removed.'
        : error.message
    throw new Refusal(`${safeFileName(file.name)} was not forwarded. ${reason}`)
  }
}

export async function contentOf(context: StationContext, source: FileSource): Promise<Content> {
  if ('bytes' in source) return { name: source.name, size: source.bytes.length, read: () => [source.bytes] }
  if ('file' in source) {
    const { channel, file } = source
    return { name: file.name, size: file.size, read: () => forwarded(context, channel, file) }
  }
  const { path } = source
  return { name: basename(path), size: await sizeOf(path), read: () => createReadStream(path) }
}
