import pLimit from 'p-limit'
import { AMENDABLE_DAYS } from '../../common/amendments'
import {
  isChannel,
  isPartyTo,
  isPrivate,
  LAST_CHANNEL,
  peerIn,
  twoDigits,
  type Channel,
} from '../../common/channels'
import { whyOff } from '../../common/config/settings'
import { Refusal } from '../../common/errors'
import { DAY_MS } from '../../common/format/layout'
import { isEmoji, messageLengthProblem, topicProblem } from '../../common/limits'
import type { Change, Speech } from '../../common/line'
import { idOf } from '../crypto/envelope'
import { Scrambler } from '../crypto/scrambler'
import type { Codec, Secrecy } from './codec'
import type { Contacts } from './contacts'
import type { StationContext } from './context'
import type { Inbox } from './inbox'
import type { Outbox } from './outbox'
import type { Progress } from './progress'

export interface ComposerLinks {
  codec: Codec
  contacts: Contacts
  inbox: Inbox
  outbox: Outbox
  progress: Progress
  handle: () => string
  /** Resolves when the share's salt is known, or has been waited for long enough. */
  saltKnown: () => Promise<unknown>
  onStored: () => void
}

/** Where something is going and how. It is fixed at once, whatever the user changes while the line waits its turn. */
export interface Address {
  channel: Channel
  handle: string
  isSecret: boolean
  secrecy: () => Secrecy | Promise<Secrecy>
}

function refuseIf(problem: string | undefined | false): void {
  if (problem) throw new Refusal(problem)
}

/** Checks what the user wants to send, and puts it in the outbox in the order given. */
export class Composer {
  private readonly inTurn = pLimit(1)

  constructor(
    private readonly context: StationContext,
    private readonly links: ComposerLinks,
  ) {}

  /** Resolves when all that has been given so far is stored or refused. */
  settle(): Promise<unknown> {
    return this.inTurn(() => this.links.outbox.settled)
  }

  address(channel: Channel): Address {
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
    return { channel, handle, isSecret: scrambler !== undefined, secrecy: () => scrambler }
  }

  async say(address: Address, speech: Speech): Promise<string> {
    const { text, kind = 'say', file } = speech
    refuseIf(messageLengthProblem(text))
    if (kind === 'topic')
      refuseIf(isPrivate(address.channel) ? 'Only a channel has a topic.' : topicProblem(text))
    else refuseIf(text.trim() === '' && !file && 'There is nothing to send.')
    const id = await this.store(address, speech)
    const { channel, handle, isSecret } = address
    const sender = this.context.identity.fingerprint
    const line = { ...speech, kind, id, channel, handle, sender, scrambled: isSecret && !isPrivate(channel) }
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
    const id = await this.store(address, change)
    this.links.onStored()
    return id
  }

  private async store({ channel, handle, ...address }: Address, said: Speech | Change): Promise<string> {
    const { codec, inbox, outbox, progress } = this.links
    const seen = inbox.lastSeen(channel)
    const record = await this.inTurn(async () => {
      const secrecy = await address.secrecy()
      if (secrecy instanceof Scrambler) await this.links.saltKnown()
      // Amendments stand outside the order of the lines.
      const isLine = !('target' in said)
      const after = isLine ? [...new Set(seen.concat(progress.value.last[channel] ?? []))] : []
      const body = await codec.bodyOf({ channel, handle, after }, said, secrecy)
      const id = idOf(body)
      if (isLine) progress.update({ last: { ...progress.value.last, [channel]: id } })
      return { id, stored: outbox.add(channel, body, said.kind === 'topic') }
    })
    await record.stored
    return record.id
  }
}
