import { app } from 'electron'
import {
  markClear,
  markScrambled,
  scrambledChannels,
  readStoredPassword,
} from '../../shared/node/profile/scrambled-channels'
import { encryptWithKeyStore, decryptWithKeyStore } from './key-store'

/** The passwords of the scrambled channels. A password is stored only after the key store has encrypted it. */
export class Passwords {
  readonly byChannel = new Map<number, string>()

  private constructor(private readonly profile: string) {}

  static async open(profile: string): Promise<Passwords> {
    const passwords = new Passwords(profile)
    for (const channel of await scrambledChannels(profile)) {
      await app.whenReady()
      const password = await decryptWithKeyStore(await readStoredPassword(profile, channel))
      if (password !== undefined) passwords.byChannel.set(channel, password)
    }
    return passwords
  }

  /** Tells whether the password will be known after a restart. */
  async set(channel: number, password: string, remember: boolean): Promise<boolean> {
    const sealed = remember ? await encryptWithKeyStore(password) : undefined
    await markScrambled(this.profile, channel, sealed)
    this.byChannel.set(channel, password)
    return sealed !== undefined
  }

  async clear(channel: number): Promise<void> {
    await markClear(this.profile, channel)
    this.byChannel.delete(channel)
  }
}
