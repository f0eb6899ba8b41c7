// What is to be attached can be a file or a folder on this PC, bytes from the clipboard or the microphone, or a
// forwarded attachment.
import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { whyOff } from '../../../common/config/settings'
import type { FileSource } from '../../../common/ipc/files'
import type { Channel } from '../../../common/model/channels'
import { causeOf, Refusal } from '../../../common/model/errors'
import type { Attachment } from '../../../common/model/line'
import { safeFileName } from '../../../common/text/file-names'
import { showControls } from '../../../common/text/text'
import type { StationContext } from '../core/context'
import { download } from './download'
import { surveyFolder } from './folder-survey'
import type { Content } from './spool'
import { zipped } from './zip'

const MAX_NAMES_IN_WARNING = 5

function warningOf(leftOut: readonly string[]): string | undefined {
  if (leftOut.length === 0) return undefined
  const more = leftOut.length - MAX_NAMES_IN_WARNING
  const names = leftOut.slice(0, MAX_NAMES_IN_WARNING).join(', ') + (more > 0 ? ` and ${more} more` : '')
  return `Links and special files are left out of the zip file: ${showControls(names)}.`
}

async function contentOnDisk(path: string, maxBytes: number): Promise<Content> {
  const stats = await stat(path).catch((error: unknown) => {
    throw new Refusal(`Cannot read ${path}: ${causeOf(error)}.`)
  })
  if (stats.isFile()) return { name: basename(path), size: stats.size, read: () => createReadStream(path) }
  if (!stats.isDirectory()) throw new Refusal(`${path} is not a plain file.`)
  // The root of a drive has no name.
  const name = safeFileName(basename(path) || 'folder')
  const survey = await surveyFolder({ path, name, mtime: stats.mtime, mode: stats.mode }, maxBytes)
  const folder = { files: survey.files.length, warning: warningOf(survey.leftOut) }
  return { name: `${name}.zip`, size: survey.bytes, folder, read: () => zipped(survey) }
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

export async function contentOf(
  context: StationContext,
  source: FileSource,
  maxBytes: number,
): Promise<Content> {
  const whyNoClips = whyOff(context.off, 'Voice')
  if ('bytes' in source) {
    const { name, bytes, duration } = source
    if (duration !== undefined && whyNoClips !== undefined) throw new Refusal(whyNoClips)
    return { name, size: bytes.length, duration, read: () => [bytes] }
  }
  if ('file' in source) {
    const { channel, file } = source
    // Where clips are shown as files, they are forwarded as files.
    const duration = whyNoClips === undefined ? file.duration : undefined
    return { name: file.name, size: file.size, duration, read: () => forwarded(context, channel, file) }
  }
  return contentOnDisk(source.path, maxBytes)
}
