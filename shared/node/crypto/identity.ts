import {
  createHash,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  sign,
  type ED25519KeyPairOptions,
  type JsonWebKey,
} from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import * as z from 'zod'
import { causeOf, ifMissing, Refusal } from '../../common/model/errors'
import { comparableHandle } from '../../common/model/handles'
import type { Person } from '../../common/model/person'
import { keySchema } from '../../common/format/records'
import { createFileOnce, parseJson, renameDamagedFile, type Warn } from '../util/local-files'

/** A profile's two key pairs: one to sign records, and one to encrypt private messages. */
export interface Identity {
  /** The Ed25519 public key, in base64url. */
  key: string
  /** The X25519 public key, in base64url, to which others can seal. */
  sealKey: string
  fingerprint: string
  sign(bytes: Uint8Array): Buffer
  /** The secret that we share with the owner of another sealing key. */
  agree(sealKey: string): Buffer
}

/** The first 128 bits of SHA-256, in hex. */
export const digest = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('hex').slice(0, 32)

export const fingerprintOf = (key: string): string => digest(Buffer.from(key, 'base64url'))

/** With halves that do not belong together, nobody would accept what is signed, and nothing sealed would open. */
function isPair(key: JsonWebKey): boolean {
  try {
    return createPublicKey(createPrivateKey({ key, format: 'jwk' })).export({ format: 'jwk' }).x === key.x
  } catch {
    return false
  }
}

const keyPair = <Curve extends string>(curve: Curve) =>
  z.object({ kty: z.literal('OKP'), crv: z.literal(curve), x: keySchema, d: keySchema }).refine(isPair)

/**
 * Someone whose lines a door or a link relays. They count as a person of their own, with none of the relay's
 * rights.
 */
export const relayedPerson = (via: Person, handle: string): Person => ({
  handle,
  sender: digest(`${via.sender}/${comparableHandle(handle)}`),
  via: { handle: via.handle, sender: via.sender },
})

export const identitySchema = z.object({
  v: z.int(),
  signing: keyPair('Ed25519'),
  sealing: keyPair('X25519'),
})
type StoredIdentity = z.infer<typeof identitySchema>

// Keys are generated as DER and then converted, because Node 20 can deadlock when a key that it has just
// generated is exported as a JWK.
const AS_DER: ED25519KeyPairOptions<'der', 'der'> = {
  publicKeyEncoding: { type: 'spki', format: 'der' },
  privateKeyEncoding: { type: 'pkcs8', format: 'der' },
}
const asJwk = (key: Buffer) =>
  createPrivateKey({ key, type: 'pkcs8', format: 'der' }).export({ format: 'jwk' })

const generate = (): StoredIdentity =>
  identitySchema.parse({
    v: 1,
    signing: asJwk(generateKeyPairSync('ed25519', AS_DER).privateKey),
    sealing: asJwk(generateKeyPairSync('x25519', AS_DER).privateKey),
  })

export function identityOf({ signing, sealing }: StoredIdentity = generate()): Identity {
  const privateKey = createPrivateKey({ key: signing, format: 'jwk' })
  return {
    key: signing.x,
    sealKey: sealing.x,
    fingerprint: fingerprintOf(signing.x),
    sign: (bytes) => sign(null, bytes, privateKey),
    agree: (x) =>
      diffieHellman({
        privateKey: createPrivateKey({ key: sealing, format: 'jwk' }),
        publicKey: createPublicKey({ key: { kty: 'OKP', crv: 'X25519', x }, format: 'jwk' }),
      }),
  }
}

export const identityPath = (profile: string): string => join(profile, 'identity.json')

export const identityFileText = (stored: StoredIdentity): string => `${JSON.stringify(stored, null, 2)}\n`

export const RESTORE_IDENTITY_ADVICE =
  'To get the old key back, restore that file from a backup, or import a copy of your identity that you have exported.'

const newerIdentitySchema = z.object({ v: z.int().min(2) })

/** Gives undefined if there is no file, or if it was damaged and has been put aside. */
async function readIdentity(path: string, warn: Warn): Promise<StoredIdentity | undefined> {
  const text = await readFile(path, 'utf8').catch(ifMissing(undefined))
  if (text === undefined) return undefined
  const content = parseJson(text.replace(/^\ufeff/, ''))
  const stored = identitySchema.safeParse(content).data
  if (stored) return stored
  if (newerIdentitySchema.safeParse(content).success) throw new Error('a newer CB Radio has written it')
  await renameDamagedFile(path, (notice) =>
    warn(
      `${notice} It held your key, so you have a new one now. Colleagues will see you as someone new, and you cannot read private messages that were or will be sent to the old key. ${RESTORE_IDENTITY_ADVICE}`,
    ),
  )
  return undefined
}

/**
 * Reads the profile's keys, and makes them on first use. Processes that start together all get the same keys. A file
 * that cannot be read is never replaced: this rejects with a `Refusal`.
 */
export async function loadStoredIdentity(profile: string, warn: Warn): Promise<StoredIdentity> {
  const path = identityPath(profile)
  try {
    const stored = await readIdentity(path, warn)
    if (stored) return stored
    await createFileOnce(path, identityFileText(generate()))
    const made = await readIdentity(path, warn)
    if (!made) throw new Error('it leads to a file that does not exist')
    return made
  } catch (error) {
    throw new Refusal(
      `Cannot use the profile folder ${profile}, since its key file ${basename(path)} cannot be opened: ${causeOf(error)}.`,
    )
  }
}

/** The paths of the key files that were put aside as damaged. */
export async function damagedIdentities(profile: string): Promise<string[]> {
  const paths = (await readdir(profile)).map((name) => join(profile, name))
  return paths.filter((path) => path.startsWith(`${identityPath(profile)}.damaged-`))
}
