// A stored draft is the file ID.json. Each byte array in it, such as a pasted picture, is a file ID.RANDOM.bin that is
// written only once. The key of that file is inside the draft's own box.
import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto'
import * as z from 'zod'
import { draftAddressSchema, type KeptDraft } from '../../common/ipc/drafts'
import { closeBox, fromBase64url, openBox } from '../crypto/box'
import type { DraftKey } from './draft-keys'

export const DRAFT_FORMAT = 1
export const DRAFT_FILE_NAME = /^([0-9a-f]{16})\.json$/

const CONTEXT = 'cb-draft'
const TAG_BYTES = 16
/** A fixed IV is safe, because each key encrypts one byte array and nothing else. */
const BLOB_IV = Buffer.alloc(12)

export const draftFileSchema = z.object({
  v: z.int(),
  sealedKey: z.string().optional(),
  iv: z.string().default(''),
  box: z.string().default(''),
})

const blobSchema = z.object({ name: z.string().regex(/^[0-9a-f]{16}\.[0-9a-f]{16}\.bin$/), key: z.string() })

/** `json` has the draft's fields, with `{ $bytes: DIGEST }` for each byte array. `blobs` goes by that digest. */
const contentSchema = draftAddressSchema.extend({ json: z.string(), blobs: z.record(z.string(), blobSchema) })

type Content = z.infer<typeof contentSchema>

export type Blobs = Content['blobs']

export const randomName = (): string => randomBytes(8).toString('hex')

const digests = new WeakMap<Uint8Array, string>()

function digestOf(bytes: Uint8Array): string {
  const digest = digests.get(bytes) ?? createHash('sha256').update(bytes).digest('hex')
  digests.set(bytes, digest)
  return digest
}

function encryptBlob(key: string, bytes: Uint8Array): Buffer {
  const cipher = createCipheriv('aes-256-gcm', fromBase64url(key), BLOB_IV)
  return Buffer.concat([cipher.update(bytes), cipher.final(), cipher.getAuthTag()])
}

/** Throws if the file has been changed. */
export function decryptBlob(key: string, file: Buffer): Uint8Array {
  const decipher = createDecipheriv('aes-256-gcm', fromBase64url(key), BLOB_IV, { authTagLength: TAG_BYTES })
  decipher.setAuthTag(file.subarray(-TAG_BYTES))
  return new Uint8Array(Buffer.concat([decipher.update(file.subarray(0, -TAG_BYTES)), decipher.final()]))
}

/** Gives the text of a draft's file, all of its blobs, and the files of those that are not among the `written`. */
export function encodeDraft(
  id: string,
  { fields, ...address }: KeptDraft,
  draftKey: DraftKey,
  written: Blobs,
) {
  const blobs: Blobs = {}
  const newFiles: { digest: string; name: string; encrypt: () => Buffer }[] = []
  const json = JSON.stringify(fields, function (this: Record<string, unknown>, field, value: unknown) {
    const bytes = this[field]
    if (!(bytes instanceof Uint8Array)) return value
    const digest = digestOf(bytes)
    const known = blobs[digest] ?? written[digest]
    const blob = known ?? { name: `${id}.${randomName()}.bin`, key: randomBytes(32).toString('base64url') }
    if (!known) newFiles.push({ digest, name: blob.name, encrypt: () => encryptBlob(blob.key, bytes) })
    blobs[digest] = blob
    return { $bytes: digest }
  })
  const box = closeBox(draftKey.key, CONTEXT, { ...address, json, blobs } satisfies Content)
  return {
    text: `${JSON.stringify({ v: DRAFT_FORMAT, sealedKey: draftKey.sealed, ...box })}\n`,
    blobs,
    newFiles,
  }
}

/** Gives undefined if the key is wrong or the file is damaged. */
export const openDraft = (key: Buffer, file: z.infer<typeof draftFileSchema>): Content | undefined =>
  contentSchema.safeParse(openBox(key, CONTEXT, file)).data

/** @param bytes The blobs that could be read, by digest. */
export const fieldsOf = ({ json }: Content, bytes: ReadonlyMap<string, Uint8Array>): KeptDraft['fields'] =>
  JSON.parse(json, (_field, value: unknown) =>
    value instanceof Object && '$bytes' in value ? (bytes.get(String(value.$bytes)) ?? null) : value,
  ) as KeptDraft['fields']
