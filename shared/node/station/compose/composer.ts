import { whyNoGroups, whyOff } from '../../../common/config/settings'
import {
  AMENDABLE_DAYS,
  isAnnouncementChange,
  isReceiptOrQuery,
  needsNoFloor,
} from '../../../common/model/amendments'
import {
  isChannelNumber,
  isGroup,
  isPartyTo,
  isPrivate,
  LAST_CHANNEL,
  peerIn,
  twoDigits,
  type Channel,
} from '../../../common/model/channels'
import { isRefusal, refuseIf } from '../../../common/model/errors'
import { isEmoji, messageLengthProblem, topicProblem } from '../../../common/model/limits'
import type { LineChange, Speech } from '../../../common/model/line'
import { routeSpeech, whyNotSendUnsealed } from '../../../common/rules/audience'
import { DAY_MS } from '../../../common/text/dates'
import type { ChannelPasswords } from '../core/channel-passwords'
import type { Secrecy } from '../core/codec'
import type { StationContext } from '../core/context'
import type { DisabledUsers } from '../core/disabled-users'
import type { OwnPresence } from '../core/own-presence'
import type { LineEncryption, LineEncryptions } from '../inbox/line-encryptions'
import type { ChannelStatuses } from '../moderation/channel-statuses'
import type { SpeakingRights, SpeakingAs } from '../moderation/speaking-rights'
import type { RecordDraft, RecordQueue } from '../send/record-queue'
import type { Transmitter } from '../send/transmitter'
import type { Contacts } from './contacts'
import type { GroupSealing } from './group-sealing'

interface ComposerDependencies {
  contacts: Contacts
  disabled: DisabledUsers
  encryptions: LineEncryptions
  groupSealing: GroupSealing
  passwords: ChannelPasswords
  presence: OwnPresence
  queue: RecordQueue
  rights: SpeakingRights
  statuses: ChannelStatuses
  transmitter: Transmitter
}

/**
 * Where a line goes, under which handle and with which password. It is fixed when the user sends the line, so that a
 * change of handle or password cannot affect a line that is waiting its turn.
 */
interface Destination {
  channel: Channel
  handle: string
  /** For a door or a link, the name of the person whom we speak for. */
  relayFor?: string
  isSecret: boolean
  /** @param among In a group, leaves out the members who are not among these fingerprints. */
  secrecy: (among?: readonly string[]) => Secrecy | Promise<Secrecy>
}

/** A change goes to those who could read its line, whatever the channel's password is now. */
function secrecyOfChange(
  { kind }: LineChange,
  line: LineEncryption,
  { isSecret, secrecy }: Destination,
): Secrecy | Promise<Secrecy> {
  if (typeof line === 'object' && 'length' in line) return secrecy(line)
  // The format cannot seal a change to a few people. A deletion has no words, so it can go to everyone.
  refuseIf(
    line === 'aside' &&
      kind !== 'delete' &&
      'Only some people can read that line, but everyone would see an edit, a reaction or a pin. Send a new line instead.',
  )
  refuseIf(
    line === 'clear' &&
      isSecret &&
      kind === 'edit' &&
      'That line is not scrambled, so anyone could read an edit of it. Delete it and send a new line instead.',
  )
  return typeof line === 'string' ? undefined : line
}

/** For `.catch()`. A line that is gone or cannot be opened can still be unpinned, with the channel's own secrecy. */
const unlessUnpinning =
  ({ kind }: LineChange) =>
  (error: unknown): undefined => {
    if (kind !== 'unpin' || !isRefusal(error, 'no-line')) throw error
  }

/** Checks a line or an amendment against the limits and the channel's rules, and queues it for sending. */
export class Composer {
  constructor(
    private readonly context: StationContext,
    private readonly dependencies: ComposerDependencies,
  ) {}

  /** Throws a `Refusal` if nothing can be sent on that channel. */
  destinationFor(channel: Channel, relayFor?: string): Destination {
    const { contacts, disabled, groupSealing, passwords, presence } = this.dependencies
    const { handle, sender: me } = presence.me
    if (isGroup(channel)) {
      refuseIf(whyNoGroups(this.context.off))
      return {
        channel,
        handle,
        isSecret: true,
        secrecy: (among) => groupSealing.secrecyFor(channel, among),
      }
    }
    if (isPrivate(channel)) {
      refuseIf(whyOff(this.context.off, 'Private'))
      refuseIf(
        !isPartyTo(channel, me) &&
          'That conversation was held with another key than the one that you use now, so you cannot write in it.',
      )
      const peer = peerIn(channel, me)
      refuseIf(disabled.has(peer) && 'You have disabled this user, so you would not see an answer.')
      return { channel, handle, isSecret: true, secrecy: () => contacts.recipient(peer) }
    }
    refuseIf(!isChannelNumber(channel) && `Channels are numbered from 1 to ${LAST_CHANNEL}.`)
    refuseIf(
      passwords.stateOf(channel) === 'locked' &&
        `Channel ${twoDigits(channel)} is locked. Enter its password, or unscramble it.`,
    )
    const scrambler = passwords.scramblerFor(channel)
    refuseIf(scrambler && whyOff(this.context.off, 'Scrambling'))
    return { channel, handle, relayFor, isSecret: scrambler !== undefined, secrecy: () => scrambler }
  }

  /** Rejects with the `Refusal` that any line on that channel would get. */
  async checkMaySpeak(channel: number): Promise<void> {
    await this.speakerAt(this.destinationFor(channel))
  }

  /** Resolves with the line's id once the line is safe in the outbox. */
  async say(destination: Destination, speech: Speech): Promise<string> {
    const { contacts, queue, transmitter } = this.dependencies
    const { channel, isSecret } = destination
    const { text, kind = 'say', file } = speech
    refuseIf(messageLengthProblem(text))
    refuseIf((speech.toAll || speech.asksToConfirm) && whyOff(this.context.off, 'Announcements'))
    if (kind === 'topic') refuseIf(isPrivate(channel) ? 'Only a channel has a topic.' : topicProblem(text))
    else refuseIf(text.trim() === '' && !file && 'There is nothing to send.')
    const { id, said, speaker, isAlias } = await queue.add(channel, async () => {
      if (isGroup(channel)) await this.dependencies.groupSealing.requireKeysAccepted(channel)
      const draft = await this.applyRules(destination, speech)
      const { aside } = draft.said
      return { ...draft, secrecy: await (aside ? contacts.sealKeysOf(aside.to) : destination.secrecy()) }
    })
    const scrambled = isSecret && !isPrivate(channel) && !said.aside
    const line = { ...said, ...speaker, ...(isAlias && { isAlias }), kind, id, channel, scrambled }
    this.context.emit({ type: 'queued', lines: [line] })
    void transmitter.wake()
    return id
  }

  async amend(destination: Destination, change: LineChange): Promise<string> {
    const { encryptions, queue, transmitter } = this.dependencies
    const { channel } = destination
    const { kind, target, text } = change
    refuseIf(messageLengthProblem(text))
    refuseIf(kind.endsWith('react') && !isEmoji(text) && 'A reaction is one emoji.')
    const isTooOld = this.context.clock.now() - target.time > AMENDABLE_DAYS * DAY_MS
    if (isAnnouncementChange(change)) refuseIf(whyOff(this.context.off, 'Announcements'))
    else if (kind !== 'delivered' && kind !== 'read')
      refuseIf(
        isTooOld && `A line can be changed or reacted to for ${AMENDABLE_DAYS} days, and that one is older.`,
      )
    const allowedSpeaker = async () => {
      const { meeting, ...speaking } = await this.speakerAt(destination)
      refuseIf(!needsNoFloor(change) && whyNotSendUnsealed(meeting, speaking.speaker))
      return speaking
    }
    // In a group only an edit has words, which must not reach those who were added after its line.
    const goesToAll = isGroup(channel) ? kind !== 'edit' : isPrivate(channel) || isReceiptOrQuery(change)
    // The rules are asked before the share is searched for the line, since their refusal is quicker and says more.
    const encryption = goesToAll
      ? undefined
      : (encryptions.recall(target) ??
        (await allowedSpeaker()
          .then(() => encryptions.read(channel, target))
          .catch(unlessUnpinning(change))))
    const { id } = await queue.add(channel, async () => {
      const { areRulesKnown, ...naming } = await allowedSpeaker()
      const secrecy = encryption
        ? await secrecyOfChange(change, encryption, destination)
        : await destination.secrecy()
      return { ...naming, said: change, secrecy, isRouted: areRulesKnown }
    })
    void transmitter.wake()
    return id
  }

  private async speakerAt({ channel, handle, relayFor }: Destination): Promise<SpeakingAs> {
    const me = { handle, sender: this.context.identity.fingerprint }
    if (isPrivate(channel)) return { speaker: me, isAlias: false, areRulesKnown: true }
    return this.dependencies.rights.speakerOn(channel, me, relayFor)
  }

  /** In a meeting, a line may go only to the leader or to the conference. It then becomes an aside. */
  private async applyRules(destination: Destination, speech: Speech): Promise<RecordDraft<Speech>> {
    const { channel } = destination
    const { meeting, areRulesKnown, ...naming } = await this.speakerAt(destination)
    refuseIf(speech.aside?.scope === 'person' && whyOff(this.context.off, 'Private'))
    const said = routeSpeech(meeting, naming.speaker, speech)
    if (!said.aside && said.kind !== 'topic' && !isPrivate(channel))
      this.dependencies.statuses.conferenceGuardOf(channel).check(naming.speaker)
    // Without its ~, a line that is meant for everyone could not be told from one for the conference later on.
    return { ...naming, said, isRouted: areRulesKnown || said.text !== speech.text }
  }
}
