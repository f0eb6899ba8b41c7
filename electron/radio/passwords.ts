import { app } from 'electron'
import { MAX_EARLIER_PASSWORDS } from '../../shared/common/model/limits'
import {
  markClear,
  markScrambled,
  readEarlierPasswords,
  readStoredPassword,
  scrambledChannels,
  storeEarlierPasswords,
} from '../../shared/node/profile/scrambled-channels'
import { encryptWithKeyStore, decryptWithKeyStore } from './key-store'

interface Password {
  /** Absent if the key store could not decrypt it in this run. It is kept all the same, for a run in which it can. */
  text?: string
  /** As the key store encrypted it. Absent if the password is not to be remembered. */
  sealed?: Buffer
}

const unsealed = async (sealed: Buffer): Promise<Password> =>
  sealed.length > 0 ? { text: await decryptWithKeyStore(sealed), sealed } : {}

const sealedIf = async (remember: boolean, text: string): Promise<Password> => ({
  text,
  sealed: remember ? await encryptWithKeyStore(text) : undefined,
})

/**
 * The passwords of the scrambled channels: the current one, and the earlier ones that only read. A password is stored
 * only after the key store has encrypted it.
 */
export class Passwords {
  private readonly channels = new Map<number, { current: Password; earlier: Password[] }>()

  private constructor(private readonly profile: string) {}

  static async open(profile: string, warn: (text: string) => void): Promise<Passwords> {
    const passwords = new Passwords(profile)
    for (const channel of await scrambledChannels(profile)) {
      await app.whenReady()
      const current = await unsealed(await readStoredPassword(profile, channel))
      const earlier = await Promise.all((await readEarlierPasswords(profile, channel, warn)).map(unsealed))
      passwords.channels.set(channel, { current, earlier })
    }
    return passwords
  }

  get current(): Map<number, string> {
    return new Map(
      [...this.channels].flatMap(([channel, { current }]) =>
        current.text === undefined ? [] : [[channel, current.text] as const],
      ),
    )
  }

  get earlier(): Map<number, string[]> {
    return new Map([...this.channels.keys()].map((channel) => [channel, this.earlierOn(channel)]))
  }

  /** Newest first. */
  earlierOn(channel: number): string[] {
    return this.channels.get(channel)?.earlier.flatMap(({ text }) => text ?? []) ?? []
  }

  /**
   * Keeps the former password as an earlier one. Without `remember`, none of the channel's passwords stays stored. Tells
   * whether the password will be known after a restart.
   */
  async set(channel: number, text: string, remember: boolean): Promise<boolean> {
    const current = await sealedIf(remember, text)
    const known = this.channels.get(channel)
    const former = (known ? [known.current, ...known.earlier] : []).filter((each) => each.text !== text)
    const earlier = await this.storeEarlier(channel, remember ? former : former.map(({ text }) => ({ text })))
    await markScrambled(this.profile, channel, current.sealed)
    this.channels.set(channel, { current, earlier })
    return current.sealed !== undefined
  }

  /** Tells whether the password will be known after a restart. */
  async addEarlier(channel: number, text: string, remember: boolean): Promise<boolean> {
    const { current = {}, earlier = [] } = this.channels.get(channel) ?? {}
    const added = await sealedIf(remember, text)
    const others = earlier.filter((each) => each.text !== text)
    this.channels.set(channel, { current, earlier: await this.storeEarlier(channel, [added, ...others]) })
    return added.sealed !== undefined
  }

  async clear(channel: number): Promise<void> {
    await markClear(this.profile, channel)
    this.channels.delete(channel)
  }

  /** Gives the ones that are kept. */
  private async storeEarlier(channel: number, passwords: readonly Password[]): Promise<Password[]> {
    const kept = passwords.filter(({ text, sealed }) => text ?? sealed).slice(0, MAX_EARLIER_PASSWORDS)
    await storeEarlierPasswords(
      this.profile,
      channel,
      kept.flatMap(({ sealed }) => sealed ?? []),
    )
    return kept
  }
}
