// An attachment waits in the profile, already encrypted if need be, until the share has it.
import { createCipheriv, createHash, randomBytes } from 'node:crypto'
import { createWriteStream } from 'node:fs'
import { dirname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { ExaminedFile } from '../../../common/ipc/files'
import { causeOf, Refusal } from '../../../common/model/errors'
import { formatSize, safeFileName } from '../../../common/text/file-names'
import type { Attachment } from '../../../common/model/line'
import { makePrivateFolder } from '../../util/local-files'
import { discardFile } from '../../util/portable-fs'

/** Each key is used for one file, so the IV need not vary. */
export const FILE_IV = Buffer.alloc(12)

export interface Content extends ExaminedFile {
  /** Nothing is read before this is called. If the reading throws, none of its pieces may be used. */
  read(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>
}

export interface SpoolOptions {
  isSecret: boolean
  maxBytes: number
}

const tooLarge = (name: string, maxBytes: number): Refusal =>
  new Refusal(`${name} is too large. A file can have up to ${formatSize(maxBytes)}.`)

/** Gives a file's name and size without copying it, and refuses a file that could never be sent. */
export function examine({ name, size, folder, duration }: Content, maxBytes: number): ExaminedFile {
  if (size > maxBytes) throw tooLarge(name, maxBytes)
  return { name: safeFileName(name), size, ...(folder && { folder }), ...(duration && { duration }) }
}

/** Copies a file into the profile, and works out its hash on the way. */
export async function spool(
  content: Content,
  target: string,
  { isSecret, maxBytes }: SpoolOptions,
): Promise<Omit<Attachment, 'day' | 'blob'>> {
  const { name, duration } = examine(content, maxBytes)
  const [hash, key] = [createHash('sha256'), randomBytes(32)]
  const cipher = isSecret ? createCipheriv('aes-256-gcm', key, FILE_IV) : undefined
  let size = 0
  async function* copy(): AsyncGenerator<Uint8Array> {
    for await (const chunk of content.read()) {
      // Check the size again, because a file may still be growing, and a zip file has no size yet.
      if ((size += chunk.length) > maxBytes) throw tooLarge(name, maxBytes)
      hash.update(chunk)
      yield cipher?.update(chunk) ?? chunk
    }
    cipher?.final()
  }
  try {
    await makePrivateFolder(dirname(target))
    await pipeline(copy, createWriteStream(target, { mode: 0o600, flush: true }))
  } catch (error) {
    await discardFile(target)
    throw error instanceof Refusal
      ? error
      : new Refusal(`${name} was not sent. It cannot be copied: ${causeOf(error)}.`)
  }
  const lock = cipher && { key: key.toString('base64url'), tag: cipher.getAuthTag().toString('base64url') }
  return { name, size, sha256: hash.digest('hex'), lock, ...(duration && { duration }) }
}
