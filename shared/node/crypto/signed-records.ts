// Signs and verifies records. A record is one line of JSON in three parts: body, stamp and signature. The
// body is fixed when a line is accepted, and the record's id is its digest. The stamp is added each time the
// record is written. The signature covers both.
import { createPublicKey, verify, type KeyObject } from 'node:crypto'
import * as z from 'zod'
import { FORMAT_VERSION } from '../../common/format/share-paths'
import { MAX_RECORD_BYTES } from '../../common/model/limits'
import type { Stamp } from '../../common/model/line'
import { parseJson } from '../util/local-files'
import { digest, fingerprintOf, type Identity } from './identity'

/** A record whose signature has been verified. */
export interface SignedRecord extends Stamp {
  id: string
  sender: string
  fields: Record<string, unknown>
}

const RECORD_START = '{"v":'
const STAMP =
  /,"station":"([0-9a-f]{16})","seq":(\d{1,12}),"time":"([\dT:.-]{23}Z)","sig":"([\w-]{86})"\}\r?$/
const MAX_STAMP_BYTES = 200
const MAX_CACHED_KEYS = 2000

const headSchema = z.looseObject({ v: z.literal(FORMAT_VERSION), key: z.string().regex(/^[\w-]{43}$/) })

/** A record's body: a JSON object that still lacks its closing brace, so that the stamp can follow. */
export const composeBody = ({ key }: Identity, fields: object): string =>
  JSON.stringify({ v: FORMAT_VERSION, ...fields, key }).slice(0, -1)

export const recordIdOf = (body: string | Uint8Array): string => digest(body)

export const parseBody = (body: string): unknown => parseJson(`${body}}`)

/** Leaves space for the stamp and the signature. */
export const MAX_BODY_BYTES = MAX_RECORD_BYTES - MAX_STAMP_BYTES

/** Whether a body, whose parsed form is `fields`, gives a record that verifies when this identity signs it. */
export const isSignableBody = ({ key }: Identity, body: string, fields: Record<string, unknown>): boolean =>
  fields.v === FORMAT_VERSION &&
  fields.key === key &&
  !body.includes('\n') &&
  Buffer.byteLength(body) <= MAX_BODY_BYTES

export function signRecord(identity: Identity, body: string, { station, seq, time }: Stamp): string {
  const signed = `${body},"station":"${station}","seq":${seq},"time":"${new Date(time).toISOString()}"`
  return `${signed},"sig":"${identity.sign(Buffer.from(signed)).toString('base64url')}"}\n`
}

function splitStamp(line: Buffer) {
  const match = STAMP.exec(line.toString('latin1', Math.max(0, line.length - MAX_STAMP_BYTES)))
  const [whole = '', station, seq, time = '', signature = ''] = match ?? []
  if (station === undefined || Number.isNaN(Date.parse(time))) return undefined
  const bodyEnd = line.length - whole.length
  const stamp: Stamp = { station, seq: Number(seq), time: Date.parse(time) }
  return { stamp, signature, bodyEnd, signedEnd: bodyEnd + whole.indexOf(',"sig":') }
}

/** The stamp that a line claims to have. This is quick but not verified, so use it only to decide to skip a line. */
export const peekStamp = (line: Buffer): Stamp | undefined => splitStamp(line)?.stamp

/** The id that a line has if its signature is valid. Like `peekStamp`, this is quick but not verified. */
export const peekId = (line: Buffer): string =>
  recordIdOf(line.subarray(Math.max(0, line.lastIndexOf(RECORD_START)), splitStamp(line)?.bodyEnd))

const signers = new Map<string, { publicKey: KeyObject; sender: string }>()

function signerForKey(key: string) {
  let signer = signers.get(key)
  if (!signer) {
    if (signers.size >= MAX_CACHED_KEYS) signers.clear()
    const publicKey = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x: key }, format: 'jwk' })
    signers.set(key, (signer = { publicKey, sender: fingerprintOf(key) }))
  }
  return signer
}

function verifyRecord(line: Buffer): SignedRecord | undefined {
  const parts = line.length <= MAX_RECORD_BYTES ? splitStamp(line) : undefined
  const fields = parts && headSchema.safeParse(parseJson(line.toString())).data
  if (!parts || !fields) return undefined
  const { publicKey, sender } = signerForKey(fields.key)
  const signature = Buffer.from(parts.signature, 'base64url')
  if (!verify(null, line.subarray(0, parts.signedEnd), publicKey, signature)) return undefined
  return { ...parts.stamp, id: recordIdOf(line.subarray(0, parts.bodyEnd)), sender, fields }
}

/** Verifies a line. Gives undefined unless it is a complete record of our format with a valid signature. */
export function openRecord(line: Buffer): SignedRecord | undefined {
  // An interrupted write leaves no line end, so a good record may follow a broken one on the same line.
  return (
    verifyRecord(line) ??
    (line.lastIndexOf(RECORD_START) > 0
      ? verifyRecord(line.subarray(line.lastIndexOf(RECORD_START)))
      : undefined)
  )
}

export const isNewerRecord = (line: Buffer): boolean =>
  Number(/^\{"v":(\d+),/.exec(line.toString('latin1', 0, 16))?.[1]) > FORMAT_VERSION
