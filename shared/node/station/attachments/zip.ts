import { constants } from 'node:fs'
import { open } from 'node:fs/promises'
import { PassThrough, type Readable } from 'node:stream'
import { unreadableInFolder, type FolderSurvey } from './folder-survey'

/** A file may have been replaced by a link or a pipe since it was listed. Windows lacks the last two flags. */
const PLAIN_FILE_ONLY =
  process.platform === 'win32' ? 'r' : constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK

/** Gives the zip file piece by piece, with one file open at a time. It throws if any file cannot be read. */
export async function* zipped({ folders, files }: FolderSurvey): AsyncGenerator<Buffer> {
  const { ZipFile } = await import('yazl')
  const zip = new ZipFile()
  const output = zip.outputStream.pipe(new PassThrough())
  let input: Readable | undefined
  zip.on('error', (error: Error) => output.destroy(error))

  // Folders come first, because yazl would recurse through a run of them that had to wait behind a file.
  for (const { name, mtime, mode } of folders) zip.addEmptyDirectory(name, { mtime, mode })
  for (const { path, name, mtime, mode } of files) {
    const fail = (error: unknown) => output.destroy(unreadableInFolder(path, error))
    zip.addReadStreamLazy(name, { mtime, mode }, (give) => {
      open(path, PLAIN_FILE_ONLY).then((file) => {
        input = file.createReadStream().on('error', fail)
        if (output.destroyed) input.destroy()
        else give(null, input)
      }, fail)
    })
  }
  zip.end()
  try {
    yield* output
  } finally {
    input?.destroy()
  }
}
