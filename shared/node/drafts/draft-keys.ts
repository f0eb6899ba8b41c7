import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import * as z from 'zod'
import { fromBase64url } from '../crypto/box'
import { readJsonFile, replaceFile, type Warn } from '../util/local-files'
import { waitAtMost } from '../util/waiting'

/** Short enough that a draft is still stored within the time that quitting allows. */
const KEY_STORE_WAIT_MS = 1000

const keyFileSchema = z.object({ v: z.literal(1), key: z.base64url().length(43) })

/** The system's key store. Each call gives undefined if there is none, or if it refuses. */
export interface KeyStore {
  encrypt(text: string): Promise<Buffer | undefined>
  decrypt(sealed: Buffer): Promise<string | undefined>
}

export interface DraftKey {
  key: Buffer
  /** The key as the key store has encrypted it. Absent for the key that is in the profile. */
  sealed?: string
}

/** The keys that encrypt stored drafts. The key store is first called when a draft needs it, since it can be slow. */
export class DraftKeys {
  private fromKeyStore?: DraftKey
  private fromProfile?: DraftKey
  private asking?: Promise<unknown>
  private readonly unsealed = new Map<string, Buffer | undefined>()
  private readonly path: string

  constructor(
    profile: string,
    private readonly keyStore: KeyStore,
    private readonly warn: Warn,
  ) {
    this.path = join(profile, 'drafts-key.json')
  }

  /** The key to write with, if there is one yet. */
  get ready(): DraftKey | undefined {
    return this.fromKeyStore ?? this.fromProfile
  }

  /** The profile's key serves where there is no key store, and for as long as the key store does not answer. */
  async forWriting(): Promise<DraftKey> {
    if (!this.fromKeyStore) await (this.asking ??= waitAtMost(KEY_STORE_WAIT_MS, this.sealNewKey()))
    return this.fromKeyStore ?? (await this.readProfileKey()) ?? this.makeProfileKey()
  }

  /** Gives undefined if the key store does not give the key back, or if the profile has lost its key. */
  async forReading(sealed: string | undefined): Promise<Buffer | undefined> {
    if (sealed === undefined) return (await this.readProfileKey())?.key
    if (!this.unsealed.has(sealed)) {
      const text = await this.keyStore.decrypt(fromBase64url(sealed))
      const key = text === undefined ? undefined : fromBase64url(text)
      this.unsealed.set(sealed, key)
      if (key) this.fromKeyStore ??= { key, sealed }
    }
    return this.unsealed.get(sealed)
  }

  private async sealNewKey(): Promise<void> {
    const key = randomBytes(32)
    const sealed = await this.keyStore.encrypt(key.toString('base64url'))
    if (sealed) this.fromKeyStore = { key, sealed: sealed.toString('base64url') }
  }

  private async readProfileKey(): Promise<DraftKey | undefined> {
    if (this.fromProfile) return this.fromProfile
    const stored = await readJsonFile(this.path, keyFileSchema, this.warn)
    return (this.fromProfile = stored && { key: fromBase64url(stored.key) })
  }

  private async makeProfileKey(): Promise<DraftKey> {
    const key = randomBytes(32)
    await replaceFile(this.path, `${JSON.stringify({ v: 1, key: key.toString('base64url') })}\n`)
    return (this.fromProfile = { key })
  }
}
