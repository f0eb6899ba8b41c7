import { randomBytes } from 'node:crypto'
import { messageSchema, speechSchema } from '../../common/format/records'
import type { Line, Speech, UnsentLine } from '../../common/line'
import type { Scrambling } from '../../common/network'
import { composeBody, fieldsOf, idOf, type Signed } from '../crypto/envelope'
import type { Identity } from '../crypto/identity'
import { Scrambler } from '../crypto/scrambler'

export interface Draft extends Speech {
  channel: number
  handle: string
  after: string[]
}

/** Turns speech into record bodies and records into lines, with the passwords that it has been given. */
export class Codec {
  /** The keys whose lines are not shown. */
  ignored: ReadonlySet<string> = new Set()
  private readonly scramblers = new Map<number, Scrambler | 'locked'>()

  /** @param shareSalt Undefined until the share has been reached. */
  constructor(
    private readonly identity: Identity,
    private readonly shareSalt: () => string | undefined,
  ) {}

  setPassword(channel: number, password: string | undefined): void {
    if (password === undefined) this.scramblers.delete(channel)
    else this.scramblers.set(channel, new Scrambler(channel, password))
  }

  lock(channel: number): void {
    this.scramblers.set(channel, 'locked')
  }

  scramblingOf(channel: number): Scrambling {
    const scrambler = this.scramblers.get(channel)
    return scrambler instanceof Scrambler ? 'scrambled' : (scrambler ?? 'clear')
  }

  scramblerFor(channel: number): Scrambler | undefined {
    const scrambler = this.scramblers.get(channel)
    return scrambler === 'locked' ? undefined : scrambler
  }

  async bodyOf({ channel, handle, after, text, beep, color }: Draft, scrambler?: Scrambler): Promise<string> {
    const { fingerprint } = this.identity
    const speech = { text, kind: 'say', ...(beep && { beep }), ...(color && { color }) }
    // Always the same stand-in, since each new salt costs every reader a key derivation.
    const salt = this.shareSalt() ?? Buffer.from(fingerprint, 'hex').toString('base64url')
    const content = scrambler ? await scrambler.scramble(speech, fingerprint, salt) : speech
    const nonce = randomBytes(6).toString('base64url')
    return composeBody(this.identity, { handle, ...content, channel, after, nonce })
  }

  /** Gives undefined for a kind of record that this version does not know, and for an ignored sender. */
  async lineOf({ id, sender, fields, time, station, seq }: Signed): Promise<Line | 'unreadable' | undefined> {
    const message = messageSchema.safeParse(fields).data
    if (!message || this.ignored.has(sender)) return undefined
    const { channel, handle, after } = message
    const scrambled = message.kind === 'scrambled'
    const content = scrambled
      ? await this.scramblerFor(channel)?.unscramble(message, sender, this.shareSalt())
      : message
    if (content === undefined) return 'unreadable'
    const speech = speechSchema.safeParse(content).data
    return speech && { id, channel, handle, sender, ...speech, scrambled, after, time, station, seq }
  }

  /** One of our own from the outbox. Its text is empty if it is scrambled and we lack the password. */
  async unsentLineOf(body: string): Promise<UnsentLine | undefined> {
    const fields = messageSchema.safeParse(fieldsOf(body)).data
    if (!fields) return undefined
    const [id, sender] = [idOf(body), this.identity.fingerprint]
    const line = await this.lineOf({ id, sender, fields, time: 0, station: '', seq: 0 })
    if (line !== 'unreadable') return line
    const { channel, handle } = fields
    return { id, channel, handle, sender, kind: 'say', text: '', beep: false, color: false, scrambled: true }
  }
}
