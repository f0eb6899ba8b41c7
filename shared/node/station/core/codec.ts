import { randomBytes } from 'node:crypto'
import { isPrivate, peerIn, type Channel } from '../../../common/model/channels'
import {
  addresseeSchema,
  audienceSchema,
  contentSchema,
  messageSchema,
  scrambledSchema,
  sealedSchema,
} from '../../../common/format/records'
import { actSchema } from '../../../common/format/rule-records'
import type { Amendment, Change, Line, Person, Speech, UnsentLine } from '../../../common/model/line'
import type { Scrambling } from '../../../common/network/network'
import type { Act, Rule } from '../../../common/rules/acts'
import { composeBody, fieldsOf, idOf, type Signed } from '../../crypto/envelope'
import { relayed, type Identity } from '../../crypto/identity'
import { Scrambler } from '../../crypto/scrambler'
import { Sealer } from '../../crypto/sealer'

export interface Heading {
  channel: Channel
  handle: string
  after: string[]
  alias?: true
  /** The relay's own handle, where `handle` is that of someone it speaks for. */
  via?: string
}

/** How a record is to be kept secret: by a password, by the key of the one it is for, or by those of several. */
export type Secrecy = Scrambler | { handle: string; sealKey: string } | Map<string, string> | undefined

/** Undefined stands for a kind of record that this version does not know, and for an ignored sender. */
export type Decoded = Line | Amendment | 'unreadable' | undefined

export const isAmendment = (decoded: Decoded): decoded is Amendment =>
  typeof decoded === 'object' && 'target' in decoded

export const isLine = (decoded: Decoded): decoded is Line =>
  typeof decoded === 'object' && !('target' in decoded)

const speakerOf = (sender: string, { handle, via }: { handle: string; via?: string }): Person =>
  via === undefined ? { handle, sender } : relayed({ handle: via, sender }, handle)

/** Rules are never scrambled, since they bind those without the password too. */
export function ruleIn({ id, sender, fields, time, station, seq }: Signed): Rule | undefined {
  if (fields.kind !== 'rule') return undefined
  const [message, act] = [messageSchema.safeParse(fields).data, actSchema.safeParse(fields).data]
  if (!message || !act || isPrivate(message.channel)) return undefined
  return { id, channel: message.channel, by: speakerOf(sender, message), act, time, station, seq }
}

/** Turns speech into record bodies and records into lines, with the passwords that it has been given. */
export class Codec {
  /** The keys whose lines are not shown. */
  ignored: ReadonlySet<string> = new Set()
  /** Whether the channel's rules let a line be shown. */
  isShown: (said: Line | Amendment) => Promise<boolean> = () => Promise.resolve(true)
  private readonly scramblers = new Map<Channel, Scrambler | 'locked'>()
  private readonly sealer: Sealer

  /** @param shareSalt Undefined until the share has been reached. */
  constructor(
    private readonly identity: Identity,
    private readonly shareSalt: () => string | undefined,
  ) {
    this.sealer = new Sealer(identity)
  }

  setPassword(channel: number, password: string | undefined): void {
    if (password === undefined) this.scramblers.delete(channel)
    else this.scramblers.set(channel, new Scrambler(channel, password))
  }

  lock(channel: number): void {
    this.scramblers.set(channel, 'locked')
  }

  scramblingOf(channel: Channel): Scrambling {
    const scrambler = this.scramblers.get(channel)
    return scrambler instanceof Scrambler ? 'scrambled' : (scrambler ?? 'clear')
  }

  scramblerFor(channel: Channel): Scrambler | undefined {
    const scrambler = this.scramblers.get(channel)
    return scrambler === 'locked' ? undefined : scrambler
  }

  async bodyOf(
    { handle, ...heading }: Heading,
    said: Speech | Change | Act,
    secrecy: Secrecy,
  ): Promise<string> {
    const content =
      'act' in said
        ? { kind: 'rule', ...actSchema.parse(said) }
        : await this.contentOf(said, heading.channel, secrecy)
    return composeBody(this.identity, {
      handle,
      ...content,
      ...heading,
      nonce: randomBytes(6).toString('base64url'),
    })
  }

  /** As history shows it. */
  async decode(record: Signed): Promise<Decoded> {
    const decoded = await this.open(record)
    return typeof decoded !== 'object' || (await this.isShown(decoded)) ? decoded : undefined
  }

  /** Whatever the channel's rules say. */
  async open({ id, sender, fields, time, station, seq }: Signed): Promise<Decoded> {
    const message = messageSchema.safeParse(fields).data
    if (!message) return undefined
    const { channel, after } = message
    const speaker = speakerOf(sender, isPrivate(channel) ? { handle: message.handle } : message)
    if (this.ignored.has(sender) || this.ignored.has(speaker.sender)) return undefined
    const scrambled = fields.kind === 'scrambled'
    const revealed = await this.reveal(fields, channel, sender)
    if (revealed === undefined) return scrambled && !isPrivate(channel) ? 'unreadable' : undefined
    const content = contentSchema.safeParse(revealed).data
    const audience = fields.kind === 'aside' ? audienceSchema.safeParse(revealed).data : {}
    if (!content || !audience || ('aside' in audience && ('target' in content || content.kind === 'topic')))
      return undefined
    const naming = message.alias && { isAlias: true }
    const decoded = {
      id,
      channel,
      ...speaker,
      ...naming,
      ...content,
      ...audience,
      scrambled,
      after,
      time,
      station,
      seq,
    }
    if (!isPrivate(channel)) return decoded
    const toHandle = addresseeSchema.safeParse(revealed).data?.toHandle
    return toHandle === undefined
      ? undefined
      : { ...decoded, to: { handle: toHandle, sender: peerIn(channel, sender) } }
  }

  /** One of our own from the outbox. Its text is empty if it is scrambled and we lack the password. */
  async unsentLineOf(body: string): Promise<UnsentLine | undefined> {
    const fields = messageSchema.safeParse(fieldsOf(body)).data
    if (!fields) return undefined
    const [id, sender] = [idOf(body), this.identity.fingerprint]
    const decoded = await this.open({ id, sender, fields, time: 0, station: '', seq: 0 })
    const { channel, handle } = fields
    const heading = { id, channel, handle, sender }
    if (decoded === 'unreadable')
      return { ...heading, kind: 'say', text: '', beep: false, color: false, scrambled: true }
    if (!isLine(decoded)) return undefined
    const { kind, text, beep, color, reply, file, scrambled, to, aside } = decoded
    return { ...heading, kind, text, beep, color, reply, file, scrambled, to, aside }
  }

  private contentOf(said: Speech | Change, channel: Channel, secrecy: Secrecy): object | Promise<object> {
    const { text, kind = 'say', ...rest } = said
    const content = {
      text,
      kind,
      ...Object.fromEntries(Object.entries(rest).filter(([, value]) => Boolean(value))),
    }
    const { fingerprint } = this.identity
    if (secrecy instanceof Scrambler) {
      // Always the same stand-in, since each new salt costs every reader a key derivation.
      const salt = this.shareSalt() ?? Buffer.from(fingerprint, 'hex').toString('base64url')
      return secrecy.scramble(content, fingerprint, salt)
    }
    if (!secrecy) return content
    if (secrecy instanceof Map) return this.sealer.sealAside(content, Number(channel), secrecy)
    return this.sealer.seal({ ...content, toHandle: secrecy.handle }, String(channel), secrecy.sealKey)
  }

  /** A private channel has only sealed records. */
  private reveal(fields: Signed['fields'], channel: Channel, sender: string): unknown {
    if (isPrivate(channel)) {
      const sealed = sealedSchema.safeParse(fields).data
      return sealed && this.sealer.open(sealed, channel, sender)
    }
    if (fields.kind === 'aside') return this.sealer.openAside(fields, channel, sender)
    if (fields.kind !== 'scrambled') return fields
    const scrambled = scrambledSchema.safeParse(fields).data
    return scrambled && this.scramblerFor(channel)?.unscramble(scrambled, sender, this.shareSalt())
  }
}
