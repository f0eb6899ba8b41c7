import type { Scrambled } from '../../common/format/records'
import { closeBox, openBox } from './box'
import { deriveKey } from './password'

const SCRYPT_COST = 2 ** 15

// Deriving the key for a new salt takes a tenth of a second, and anyone can put a new salt into a record.
// These limits bound that work.
const MAX_SALTS = 128
const MAX_SALTS_PER_SENDER = 8

/** Encrypts and decrypts one channel with one password. */
export class Scrambler {
  private readonly keys = new Map<string, Promise<Buffer>>()
  private readonly saltsBySender = new Map<string, number>()

  /** @param allowance How many more new salts may be tried. Several scramblers can share one. */
  constructor(
    private readonly channel: number,
    private readonly password: string,
    private readonly allowance = { salts: MAX_SALTS },
  ) {}

  hasPassword(password: string): boolean {
    return password === this.password
  }

  async scramble(content: object, sender: string, salt: string): Promise<Scrambled> {
    return { kind: 'scrambled', salt, ...closeBox(await this.keyFor(salt), this.context(sender), content) }
  }

  /**
   * Gives undefined if the password is wrong, or if the limits on new salts are reached. `trustedSalt` is the
   * share's own salt, to which the limits do not apply.
   */
  async unscramble({ salt, ...box }: Scrambled, sender: string, trustedSalt?: string): Promise<unknown> {
    if (salt !== trustedSalt && !this.keys.has(salt)) {
      const used = this.saltsBySender.get(sender) ?? 0
      if (used >= MAX_SALTS_PER_SENDER || this.allowance.salts === 0) return undefined
      this.allowance.salts--
      this.saltsBySender.set(sender, used + 1)
    }
    return openBox(await this.keyFor(salt), this.context(sender), box)
  }

  /**
   * Binds a box to its channel and sender, so that someone who cannot read it cannot sign it as their own or
   * move it to another channel.
   */
  private context(sender: string): string {
    return `${this.channel}:${sender}`
  }

  private keyFor(salt: string): Promise<Buffer> {
    const key = this.keys.get(salt) ?? deriveKey(this.password, salt, SCRYPT_COST)
    this.keys.set(salt, key)
    return key
  }
}
