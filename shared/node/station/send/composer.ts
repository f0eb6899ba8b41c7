import pLimit from 'p-limit'
import { AMENDABLE_DAYS } from '../../../common/model/amendments'
import {
  isChannel,
  isPartyTo,
  isPrivate,
  LAST_CHANNEL,
  peerIn,
  twoDigits,
  type Channel,
} from '../../../common/model/channels'
import { whyOff } from '../../../common/config/settings'
import { Refusal } from '../../../common/model/errors'
import { DAY_MS } from '../../../common/text/dates'
import { isEmoji, MAX_RECORD_BYTES, messageLengthProblem, topicProblem } from '../../../common/model/limits'
import { signerOf, type Change, type Person, type Speech } from '../../../common/model/line'
import type { Act } from '../../../common/rules/acts'
import { routeOf, whyNotForAll } from '../../../common/rules/audience'
import { idOf } from '../../crypto/envelope'
import { relayed } from '../../crypto/identity'
import { Scrambler } from '../../crypto/scrambler'
import type { Moderation } from '../moderation/moderation'
import type { Codec, Heading, Secrecy } from '../core/codec'
import type { Contacts } from './contacts'
import type { StationContext } from '../core/context'
import type { Inbox } from '../receive/inbox'
import type { Outbox } from './outbox'
import type { Progress } from '../core/progress'

/** Leaves room for the stamp and the signature. */
const MAX_BODY_BYTES = MAX_RECORD_BYTES - 200

export interface ComposerDependencies {
  codec: Codec
  contacts: Contacts
  inbox: Inbox
  outbox: Outbox
  progress: Progress
  rooms: Moderation
  handle: () => string
  /** Resolves when the share's salt is known, or has been waited for long enough. */
  saltKnown: () => Promise<unknown>
  onStored: () => void
}

/** Where something is going and how. It is fixed at once, whatever the user changes while the line waits its turn. */
export interface Address {
  channel: Channel
  handle: string
  /** The name of the person we are speaking for. */
  relayFor?: string
  isSecret: boolean
  secrecy: () => Secrecy | Promise<Secrecy>
}

/** What the channel's rules have made of something that is to be sent. */
interface Routed<Said> {
  said: Said
  speaker: Person
  isAlias?: boolean
}

function refuseIf(problem: string | undefined | false): void {
  if (problem) throw new Refusal(problem)
}

/** Checks what the user wants to send, and puts it in the outbox in the order given. */
export class Composer {
  private readonly inTurn = pLimit(1)

  constructor(
    private readonly context: StationContext,
    private readonly links: ComposerDependencies,
  ) {}

  /** Resolves when all that has been given so far is stored or refused. */
  settle(): Promise<unknown> {
    return this.inTurn(() => this.links.outbox.settled)
  }

  address(channel: Channel, relayFor?: string): Address {
    const { codec, contacts } = this.links
    const [handle, me] = [this.links.handle(), this.context.identity.fingerprint]
    if (isPrivate(channel)) {
      refuseIf(whyOff(this.context.off, 'Private'))
      refuseIf(!isPartyTo(channel, me) && 'That conversation belongs to another key.')
      const peer = peerIn(channel, me)
      refuseIf(codec.ignored.has(peer) && 'You have disabled this user, so you would not see an answer.')
      return { channel, handle, isSecret: true, secrecy: () => contacts.recipient(peer) }
    }
    refuseIf(!isChannel(channel) && `Channels are numbered from 1 to ${LAST_CHANNEL}.`)
    refuseIf(
      codec.scramblingOf(channel) === 'locked' &&
        `Channel ${twoDigits(channel)} is locked. Enter its password, or unscramble it.`,
    )
    const scrambler = codec.scramblerFor(channel)
    refuseIf(scrambler && whyOff(this.context.off, 'Scrambling'))
    return { channel, handle, relayFor, isSecret: scrambler !== undefined, secrecy: () => scrambler }
  }

  /** Rejects with the `Refusal` that any line on that channel would get. */
  async checkMaySpeak(channel: number): Promise<void> {
    await this.standing(this.address(channel))
  }

  async say(address: Address, speech: Speech): Promise<string> {
    const { text, kind = 'say', file } = speech
    refuseIf(messageLengthProblem(text))
    if (kind === 'topic')
      refuseIf(isPrivate(address.channel) ? 'Only a channel has a topic.' : topicProblem(text))
    else refuseIf(text.trim() === '' && !file && 'There is nothing to send.')
    const { id, said, speaker, isAlias } = await this.store(address, () => this.route(address, speech))
    const { channel, isSecret } = address
    const scrambled = isSecret && !isPrivate(channel) && !said.aside
    const line = { ...said, ...speaker, ...(isAlias && { isAlias }), kind, id, channel, scrambled }
    this.context.emit({ type: 'queued', lines: [line] })
    this.links.onStored()
    return id
  }

  async amend(address: Address, change: Change): Promise<string> {
    const { kind, target, text } = change
    refuseIf(messageLengthProblem(text))
    refuseIf(kind.endsWith('react') && !isEmoji(text) && 'A reaction is one emoji.')
    const isTooOld = this.context.clock.now() - target.time > AMENDABLE_DAYS * DAY_MS
    if (kind !== 'delivered' && kind !== 'read')
      refuseIf(
        isTooOld && `A line can be changed or reacted to for ${AMENDABLE_DAYS} days, and that one is older.`,
      )
    const { id } = await this.store(address, async () => {
      const { meeting, ...naming } = await this.standing(address)
      refuseIf(kind !== 'delete' && whyNotForAll(meeting, naming.speaker))
      return { ...naming, said: change }
    })
    this.links.onStored()
    return id
  }

  async rule(channel: number, act: Act, relayFor?: string): Promise<void> {
    const [handle, sender] = [this.links.handle(), this.context.identity.fingerprint]
    const { alias } = this.links.rooms.roomOf(channel)
    const speaker =
      relayFor === undefined ? { handle: alias ?? handle, sender } : relayed({ handle, sender }, relayFor)
    await this.store({ channel, handle, isSecret: false, secrecy: () => undefined }, () =>
      Promise.resolve({ said: act, speaker }),
    )
  }

  private async standing({ channel, handle, relayFor }: Address) {
    const me = { handle, sender: this.context.identity.fingerprint }
    if (isPrivate(channel)) return { speaker: me, isAlias: false, meeting: undefined }
    const { rooms } = this.links
    return { ...(await rooms.speakerOn(channel, me, relayFor)), meeting: rooms.book.now(channel).meeting }
  }

  private async route(address: Address, speech: Speech): Promise<Routed<Speech>> {
    const { meeting, ...naming } = await this.standing(address)
    if (speech.kind === 'topic') {
      refuseIf(whyNotForAll(meeting, naming.speaker))
      return { ...naming, said: speech }
    }
    refuseIf(speech.aside?.scope === 'person' && whyOff(this.context.off, 'Private'))
    const { text, aside } = routeOf(meeting, naming.speaker, speech.text, speech.aside)
    if (!aside && !isPrivate(address.channel)) this.links.rooms.slipsOn(address.channel).check(naming.speaker)
    refuseIf(aside && speech.file && 'A file can be sent only with a line that everyone on the channel sees.')
    return { ...naming, said: { ...speech, text, ...(aside && { aside }) } }
  }

  /** By fingerprint, the sealing keys of those who sign for these people, and our own. */
  private async keysOf(people: readonly Person[]): Promise<Map<string, string>> {
    const { fingerprint, sealKey } = this.context.identity
    const keys = new Map([[fingerprint, sealKey]])
    for (const signer of people.map(signerOf))
      if (!keys.has(signer)) keys.set(signer, (await this.links.contacts.recipient(signer)).sealKey)
    return keys
  }

  private async store<Said extends Speech | Change | Act>(
    address: Address,
    route: () => Promise<Routed<Said>>,
  ): Promise<Routed<Said> & { id: string }> {
    const { codec, inbox, outbox, progress } = this.links
    const { channel } = address
    const seen = inbox.lastSeen(channel)
    const { stored, ...record } = await this.inTurn(async () => {
      const routed = await route()
      const said: Speech | Change | Act = routed.said
      const secrecy = await ('aside' in said && said.aside ? this.keysOf(said.aside.to) : address.secrecy())
      if (secrecy instanceof Scrambler) await this.links.saltKnown()
      // Amendments and rules stand outside the order of the lines.
      const isLine = !('target' in said || 'act' in said)
      const after = isLine ? [...new Set(seen.concat(progress.value.last[channel] ?? []))] : []
      const { handle, via } = routed.speaker
      const heading: Heading = {
        handle,
        channel,
        after,
        alias: routed.isAlias || undefined,
        via: via?.handle,
      }
      const body = await codec.bodyOf(heading, said, secrecy)
      refuseIf(Buffer.byteLength(body) > MAX_BODY_BYTES && 'That is too long to be sealed to so many people.')
      const id = idOf(body)
      if (isLine) progress.update({ last: { ...progress.value.last, [channel]: id } })
      const lasts = 'act' in said ? said.act === 'clear' : said.kind === 'topic'
      return { ...routed, id, stored: outbox.add(channel, body, lasts) }
    })
    await stored
    return record
  }
}
