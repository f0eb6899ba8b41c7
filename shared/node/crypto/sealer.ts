import { hkdfSync, randomBytes } from 'node:crypto'
import type { Channel, PrivateChannel } from '../../common/model/channels'
import { Refusal } from '../../common/model/errors'
import { asideRecordSchema, keySchema, sealedSchema, type Sealed } from '../../common/format/records'
import { fromBase64url, closeBox, openBox } from './box'
import type { Identity } from './identity'

const PURPOSE = 'cb-radio private 1'
const MAX_CACHED_KEYS = 1000

/** Encrypts private messages, asides and the messages of groups, with a key that only the sender and the recipient can derive. */
export class Sealer {
  private readonly keys = new Map<string, Buffer>()

  constructor(private readonly identity: Identity) {}

  seal(content: object, channel: PrivateChannel, theirKey: string): Sealed {
    const { sealKey, fingerprint } = this.identity
    const key = this.keyWith(theirKey)
    if (!key) throw new Refusal("The message cannot be encrypted, because a recipient's key is not valid.")
    return {
      kind: 'sealed',
      seals: [sealKey, theirKey],
      ...closeBox(key, `${channel}:${fingerprint}`, content),
    }
  }

  open({ seals: [from, to], ...box }: Sealed, channel: PrivateChannel, sender: string): unknown {
    const key = this.keyWith(sender === this.identity.fingerprint ? to : from)
    return key && openBox(key, `${channel}:${sender}`, box)
  }

  /**
   * Encrypts an aside or a group's message with a random key, and seals that key to each reader.
   * @param readers Each reader's sealing key, by their fingerprint.
   */
  sealAside(content: object, channel: Channel, readers: ReadonlyMap<string, string>): object {
    const key = randomBytes(32)
    const sealFor = (theirKey: string) =>
      this.seal({ key: key.toString('base64url') }, String(channel), theirKey)
    const keys = Object.fromEntries([...readers].map(([reader, theirKey]) => [reader, sealFor(theirKey)]))
    return { kind: 'aside', keys, ...closeBox(key, `${channel}:${this.identity.fingerprint}`, content) }
  }

  openAside(fields: unknown, channel: Channel, sender: string): unknown {
    const record = asideRecordSchema.safeParse(fields).data
    const ours = sealedSchema.safeParse(record?.keys[this.identity.fingerprint]).data
    const opened = ours && this.open(ours, String(channel), sender)
    const key = opened instanceof Object && 'key' in opened ? keySchema.safeParse(opened.key).data : undefined
    return record && key !== undefined
      ? openBox(fromBase64url(key), `${channel}:${sender}`, record)
      : undefined
  }

  private keyWith(theirKey: string): Buffer | undefined {
    if (this.keys.size >= MAX_CACHED_KEYS) this.keys.clear()
    try {
      const key =
        this.keys.get(theirKey) ??
        Buffer.from(hkdfSync('sha256', this.identity.agree(theirKey), '', PURPOSE, 32))
      this.keys.set(theirKey, key)
      return key
    } catch {
      // X25519 refuses the few keys that would give everyone the same secret.
      return undefined
    }
  }
}
