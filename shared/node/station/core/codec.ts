import { randomBytes } from 'node:crypto'
import { isGroup, isPrivate, peerIn, type Channel, type GroupChannel } from '../../../common/model/channels'
import {
  addresseeSchema,
  audienceSchema,
  contentSchema,
  messageSchema,
  scrambledSchema,
  sealedSchema,
} from '../../../common/format/records'
import { MAX_LATEST_CHANGES } from '../../../common/format/group-records'
import { actSchema } from '../../../common/format/rule-records'
import type { Amendment, LineChange, Line, Speech, UnsentLine } from '../../../common/model/line'
import type { Person } from '../../../common/model/person'
import type { Act, Rule } from '../../../common/rules/acts'
import { composeBody, parseBody, recordIdOf, type SignedRecord } from '../../crypto/signed-records'
import { relayedPerson, type Identity } from '../../crypto/identity'
import { Scrambler } from '../../crypto/scrambler'
import { Sealer } from '../../crypto/sealer'
import type { ChannelPasswords } from './channel-passwords'
import type { DisabledUsers } from './disabled-users'
import type { ShareSalt } from './share-salt'

/** The fields of a record that are never encrypted. */
export interface RecordHeading {
  channel: Channel
  handle: string
  after: string[]
  alias?: true
  /** Set when a door or a link speaks for someone. It is the relay's handle, and `handle` is that person's. */
  via?: string
}

/** The sealing keys of a group's members by fingerprint, and the latest changes from which we know who they are. */
export interface GroupSecrecy {
  sealKeys: ReadonlyMap<string, string>
  changes: readonly string[]
}

/**
 * How a record is encrypted: with the channel's password, to the one recipient of a private message, to several people
 * (their sealing keys by fingerprint), to a group, or not at all.
 */
export type Secrecy =
  Scrambler | { handle: string; sealKey: string } | Map<string, string> | GroupSecrecy | undefined

/**
 * A decoded record. It is "unreadable" for a scrambled line that we cannot open, and undefined for an unknown kind of
 * record or a disabled sender.
 */
export type Decoded = Line | Amendment | 'unreadable' | undefined

export const isAmendment = (decoded: Decoded): decoded is Amendment =>
  typeof decoded === 'object' && 'target' in decoded

export const isLine = (decoded: Decoded): decoded is Line =>
  typeof decoded === 'object' && !('target' in decoded)

const speakerOf = (sender: string, { handle, via }: { handle: string; via?: string }): Person =>
  via === undefined ? { handle, sender } : relayedPerson({ handle: via, sender }, handle)

/** Reads a rule record. Rules are never scrambled, because they also apply to people who lack the password. */
export function ruleIn({ id, sender, fields, time, station, seq }: SignedRecord): Rule | undefined {
  if (fields.kind !== 'rule') return undefined
  const [message, act] = [messageSchema.safeParse(fields).data, actSchema.safeParse(fields).data]
  if (!message || !act || isPrivate(message.channel)) return undefined
  return { id, channel: message.channel, by: speakerOf(sender, message), act, time, station, seq }
}

export interface CodecDependencies {
  passwords: ChannelPasswords
  disabled: DisabledUsers
  salt: Pick<ShareSalt, 'value'>
  groupNameOf?: (channel: GroupChannel) => string | undefined
}

/** Turns what is said into the body of a record, and a record back into a line. It encrypts and decrypts on the way. */
export class Codec {
  private readonly sealer: Sealer

  constructor(
    private readonly identity: Identity,
    private readonly dependencies: CodecDependencies,
  ) {
    this.sealer = new Sealer(identity)
  }

  async encode(
    { handle, ...heading }: RecordHeading,
    said: Speech | LineChange | Act,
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

  /** Does not ask whether the channel's rules let the line be shown. `VisibilityFilter` does that. */
  async decode(
    { id, sender, fields, time, station, seq }: SignedRecord,
    { withDisabled = false } = {},
  ): Promise<Decoded> {
    const message = messageSchema.safeParse(fields).data
    if (!message) return undefined
    const { channel, after } = message
    const speaker = speakerOf(sender, isPrivate(channel) ? { handle: message.handle } : message)
    if (!withDisabled && !this.dependencies.disabled.isHeard(speaker)) return undefined
    const scrambled = fields.kind === 'scrambled'
    const revealed = await this.reveal(fields, channel, sender)
    if (revealed === undefined) return scrambled && !isPrivate(channel) ? 'unreadable' : undefined
    const content = contentSchema.safeParse(revealed).data
    const audience =
      fields.kind === 'aside' && !isGroup(channel) ? audienceSchema.safeParse(revealed).data : {}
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
    if (isGroup(channel)) return { ...decoded, group: this.dependencies.groupNameOf?.(channel) }
    const toHandle = addresseeSchema.safeParse(revealed).data?.toHandle
    return toHandle === undefined
      ? undefined
      : { ...decoded, to: { handle: toHandle, sender: peerIn(channel, sender) } }
  }

  /** Decodes a body from our outbox. The stamp that it is given means nothing. */
  decodeUnsent(body: string): Promise<Decoded> {
    const [id, sender] = [recordIdOf(body), this.identity.fingerprint]
    const fields = messageSchema.safeParse(parseBody(body)).data ?? {}
    return this.decode({ id, sender, fields, time: 0, station: '', seq: 0 })
  }

  /** Decodes a line of ours from the outbox. Its text is empty if it is scrambled and we lack the password. */
  async unsentLineOf(body: string): Promise<UnsentLine | undefined> {
    const fields = messageSchema.safeParse(parseBody(body)).data
    if (!fields) return undefined
    const [id, sender] = [recordIdOf(body), this.identity.fingerprint]
    const decoded = await this.decodeUnsent(body)
    const { channel, handle } = fields
    const heading = { id, channel, handle, sender }
    if (decoded === 'unreadable')
      return { ...heading, kind: 'say', text: '', beep: false, color: false, scrambled: true }
    if (!isLine(decoded)) return undefined
    const { kind, text, beep, color, reply, file, scrambled, to, aside, asksToConfirm } = decoded
    return { ...heading, kind, text, beep, color, reply, file, scrambled, to, aside, asksToConfirm }
  }

  /** Which of the channel's known passwords a record is scrambled with. Undefined if none, or if it is not scrambled. */
  async scramblerThatOpens({
    fields,
    sender,
  }: Pick<SignedRecord, 'fields' | 'sender'>): Promise<Scrambler | undefined> {
    const channel = messageSchema.safeParse(fields).data?.channel
    return channel === undefined ? undefined : (await this.unscramble(fields, channel, sender))?.scrambler
  }

  private contentOf(said: Speech | LineChange, channel: Channel, secrecy: Secrecy): object | Promise<object> {
    const { text, kind = 'say', ...rest } = said
    const content = {
      text,
      kind,
      ...Object.fromEntries(Object.entries(rest).filter(([, value]) => Boolean(value))),
    }
    const { fingerprint } = this.identity
    if (secrecy instanceof Scrambler) {
      // Until the share's salt is known, our fingerprint is used as the salt. A random salt would cost every reader a
      // key derivation.
      const salt = this.dependencies.salt.value ?? Buffer.from(fingerprint, 'hex').toString('base64url')
      return secrecy.scramble(content, fingerprint, salt)
    }
    if (!secrecy) return content
    if (secrecy instanceof Map) return this.sealer.sealAside(content, channel, secrecy)
    if ('sealKeys' in secrecy) {
      const changes = secrecy.changes.slice(-MAX_LATEST_CHANGES)
      return { ...this.sealer.sealAside(content, channel, secrecy.sealKeys), changes }
    }
    return this.sealer.seal({ ...content, toHandle: secrecy.handle }, String(channel), secrecy.sealKey)
  }

  /** Gives the decrypted content, or undefined. On a private channel, a record that is not sealed does not count. */
  private reveal(fields: SignedRecord['fields'], channel: Channel, sender: string): unknown {
    if (isGroup(channel)) return this.sealer.openAside(fields, channel, sender)
    if (isPrivate(channel)) {
      const sealed = sealedSchema.safeParse(fields).data
      return sealed && this.sealer.open(sealed, channel, sender)
    }
    if (fields.kind === 'aside') return this.sealer.openAside(fields, channel, sender)
    if (fields.kind !== 'scrambled') return fields
    return this.unscramble(fields, channel, sender).then((opened) => opened?.content)
  }

  private async unscramble(
    fields: SignedRecord['fields'],
    channel: Channel,
    sender: string,
  ): Promise<{ scrambler: Scrambler; content: unknown } | undefined> {
    const scrambled = scrambledSchema.safeParse(fields).data
    if (!scrambled) return undefined
    const { passwords, salt } = this.dependencies
    for (const scrambler of passwords.scramblersFor(channel)) {
      const content = await scrambler.unscramble(scrambled, sender, salt.value)
      if (content !== undefined) return { scrambler, content }
    }
    return undefined
  }
}
