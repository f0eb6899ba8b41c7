import { createHash, randomBytes } from 'node:crypto'
import { appendFileSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { CARD_TAG_LENGTH, channelTagOf, markerName, type ChannelTag } from '../shared/common/format/marker'
import {
  attachmentsPath,
  cardPath,
  dayOf,
  dayPath,
  messageFileName,
  namePath,
  nameTagOf,
  ON_AIR_FOLDER,
  RULES_FOLDER,
  type SharePath,
} from '../shared/common/format/share-paths'
import { DEFAULT_CHANNEL, privateChannel, type Channel } from '../shared/common/model/channels'
import type { Attachment, LineChange, LineRef, Speech } from '../shared/common/model/line'
import { identityOf, type Identity } from '../shared/node/crypto/identity'
import { Sealer } from '../shared/node/crypto/sealer'
import { composeBody, recordIdOf, signRecord } from '../shared/node/crypto/signed-records'
import { renameFileAtOnce } from '../shared/node/util/portable-fs'
import type { Profile } from './people'

/** A numbered channel, or the other person in a private chat. */
export type Destination = number | MadeUpStation

/**
 * Writes one person's files as docs/format.md specifies them. A real station cannot write into the past, and would need
 * a helper process of its own.
 */
export class MadeUpStation {
  readonly id = randomBytes(8).toString('hex')
  readonly sealer: Sealer
  private seq = 0
  private readonly written = new Map<ChannelTag, number>()
  private card = ''
  private markerPath?: string

  constructor(
    private readonly share: string,
    readonly profile: Profile,
    readonly identity: Identity = identityOf(),
  ) {
    this.sealer = new Sealer(identity)
  }

  channelTo(to: Destination): Channel {
    return typeof to === 'number' ? to : privateChannel(this.identity.fingerprint, to.identity.fingerprint)
  }

  /** Call in order of time. */
  write(to: Destination, time: number, content: Partial<Speech> | LineChange, after?: LineRef): LineRef {
    const { handle } = this.profile
    const channel = this.channelTo(to)
    const said = { kind: 'say', ...content }
    const fields =
      typeof to === 'number'
        ? said
        : this.sealer.seal({ ...said, toHandle: to.profile.handle }, String(channel), to.identity.sealKey)
    const seq = ++this.seq
    const heading = { channel, after: after ? [after.id] : [], nonce: String(seq) }
    const body = composeBody(this.identity, { handle, ...fields, ...heading })
    const record = signRecord(this.identity, body, { station: this.id, seq, time })
    for (const folder of said.kind === 'topic' ? [RULES_FOLDER, dayOf(time)] : [dayOf(time)])
      this.append([...dayPath(channel, folder), messageFileName(handle, this.id, 0)], record)
    this.written.set(channelTagOf(channel), seq)
    return { id: recordIdOf(body), time }
  }

  /** The file is not encrypted, so this is only for numbered channels. */
  upload(channel: number, time: number, name: string, bytes: Buffer): Attachment {
    const [day, blob] = [dayOf(time), `${this.id}.${randomBytes(8).toString('hex')}`]
    this.append([...attachmentsPath(channel, day), blob], bytes)
    return { name, size: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex'), day, blob }
  }

  nameChannel(channel: number, time: number, name: string): void {
    const naming = { handle: this.profile.handle, channel, name, replaces: [], nonce: this.id }
    const body = composeBody(this.identity, { kind: 'name', ...naming })
    const record = signRecord(this.identity, body, { station: this.id, seq: 0, time })
    this.append(namePath(channel, nameTagOf(recordIdOf(body))), record)
  }

  /** Call once, and before `writeMarker`. */
  writeCard(time: number): void {
    const { handle, name, department, away, isQuiet, channel = DEFAULT_CHANNEL } = this.profile
    const { sealKey } = this.identity
    const card = { handle, name, department, away, isQuiet, channels: [channel], since: time, sealKey }
    const body = composeBody(this.identity, { kind: 'card', ...card })
    this.append(cardPath(this.id), signRecord(this.identity, body, { station: this.id, seq: 0, time }))
    this.card = recordIdOf(body).slice(0, CARD_TAG_LENGTH)
  }

  /** Says that the station is on the air, and announces what it has written. */
  writeMarker(typingTo?: Destination): void {
    const { id: station, card, written } = this
    const typing = typingTo === undefined ? undefined : channelTagOf(this.channelTo(typingTo))
    const name = markerName({ station, onAir: true, time: Date.now(), card, written, typing })
    const path = join(this.share, ON_AIR_FOLDER, name)
    if (this.markerPath === undefined) this.append([ON_AIR_FOLDER, name], '')
    else renameFileAtOnce(this.markerPath, path)
    this.markerPath = path
  }

  private append(file: SharePath, content: string | Buffer): void {
    const path = join(this.share, ...file)
    mkdirSync(dirname(path), { recursive: true })
    appendFileSync(path, content)
  }
}
