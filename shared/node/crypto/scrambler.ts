import { createCipheriv, createDecipheriv, randomBytes, scrypt } from 'node:crypto'
import pLimit from 'p-limit'
import type { Scrambled } from '../../common/format/records'
import { parseJson } from '../local-files'

const SCRYPT = { N: 2 ** 15, r: 8, p: 1, maxmem: 64 * 1024 * 1024 }
const TAG_BYTES = 16

// Each new salt costs a tenth of a second, and anyone can write one into a record.
const MAX_SALTS = 128
const MAX_SALTS_PER_SENDER = 8

// Node's four worker threads also serve the local disk.
const oneAtATime = pLimit(1)

const bytes = (base64url: string): Buffer => Buffer.from(base64url, 'base64url')

/** Encrypts and decrypts one channel with one password. */
export class Scrambler {
  private readonly keys = new Map<string, Promise<Buffer>>()
  private readonly saltsBySender = new Map<string, number>()

  constructor(
    private readonly channel: number,
    private readonly password: string,
  ) {}

  async scramble(content: object, sender: string, salt: string): Promise<Scrambled> {
    const iv = randomBytes(12)
    const cipher = createCipheriv('aes-256-gcm', await this.keyFor(salt), iv).setAAD(this.context(sender))
    const box = Buffer.concat([cipher.update(JSON.stringify(content)), cipher.final(), cipher.getAuthTag()])
    return { kind: 'scrambled', salt, iv: iv.toString('base64url'), box: box.toString('base64url') }
  }

  /** Gives undefined if the password is another. `trustedSalt`, the share's own, is never rationed. */
  async unscramble({ salt, iv, box }: Scrambled, sender: string, trustedSalt?: string): Promise<unknown> {
    if (salt !== trustedSalt && !this.keys.has(salt)) {
      const used = this.saltsBySender.get(sender) ?? 0
      if (used >= MAX_SALTS_PER_SENDER || this.keys.size >= MAX_SALTS) return undefined
      this.saltsBySender.set(sender, used + 1)
    }
    const key = await this.keyFor(salt)
    try {
      const sealed = bytes(box)
      const decipher = createDecipheriv('aes-256-gcm', key, bytes(iv), { authTagLength: TAG_BYTES })
      decipher.setAAD(this.context(sender)).setAuthTag(sealed.subarray(-TAG_BYTES))
      return parseJson(
        Buffer.concat([decipher.update(sealed.subarray(0, -TAG_BYTES)), decipher.final()]).toString(),
      )
    } catch {
      return undefined
    }
  }

  /** Keeps someone who cannot read a box from signing it as their own, or moving it to another channel. */
  private context(sender: string): Buffer {
    return Buffer.from(`${this.channel}:${sender}`)
  }

  private keyFor(salt: string): Promise<Buffer> {
    const derive = () =>
      new Promise<Buffer>((resolve, reject) => {
        scrypt(this.password.normalize('NFC'), bytes(salt), 32, SCRYPT, (error, key) => {
          if (error) reject(error)
          else resolve(key)
        })
      })
    const key = this.keys.get(salt) ?? oneAtATime(derive)
    this.keys.set(salt, key)
    return key
  }
}
