// A box is a JSON value that is encrypted with AES-256-GCM.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto'
import { parseJson } from '../util/local-files'

const TAG_BYTES = 16

interface Box {
  iv: string
  box: string
}

export const fromBase64url = (base64url: string): Buffer => Buffer.from(base64url, 'base64url')

/** @param context A text that is not stored in the box, but that must be given again to open it. */
export function closeBox(key: Buffer, context: string, content: object): Box {
  const iv = randomBytes(12)
  const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(Buffer.from(context))
  const box = Buffer.concat([cipher.update(JSON.stringify(content)), cipher.final(), cipher.getAuthTag()])
  return { iv: iv.toString('base64url'), box: box.toString('base64url') }
}

/** Gives undefined if the key or the context is wrong, or if the box has been changed. */
export function openBox(key: Buffer, context: string, { iv, box }: Box): unknown {
  try {
    const bytes = fromBase64url(box)
    const decipher = createDecipheriv('aes-256-gcm', key, fromBase64url(iv), { authTagLength: TAG_BYTES })
    decipher.setAAD(Buffer.from(context)).setAuthTag(bytes.subarray(-TAG_BYTES))
    return parseJson(
      Buffer.concat([decipher.update(bytes.subarray(0, -TAG_BYTES)), decipher.final()]).toString(),
    )
  } catch {
    return undefined
  }
}
