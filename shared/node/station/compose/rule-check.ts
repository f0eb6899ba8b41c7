import { needsNoFloor } from '../../../common/model/amendments'
import { isPrivate, twoDigits } from '../../../common/model/channels'
import { Refusal, Unreachable } from '../../../common/model/errors'
import type { Gap } from '../../../common/model/gaps'
import type { Amendment, Line, Speech } from '../../../common/model/line'
import type { Person } from '../../../common/model/person'
import {
  contentSchema,
  messageSchema,
  speechSchema,
  type MessageFields,
} from '../../../common/format/records'
import { parseMessageFileName } from '../../../common/format/share-paths'
import type { Meeting, RuleState } from '../../../common/rules/acts'
import { audienceOf, isWithinRules, routeSpeech, whyNotSendUnsealed } from '../../../common/rules/audience'
import { lastStampAt } from '../../../common/rules/timeline'
import { relayedPerson } from '../../crypto/identity'
import { parseBody } from '../../crypto/signed-records'
import { readCard } from '../../storage/cards'
import { isAmendment, type Codec } from '../core/codec'
import type { StationContext } from '../core/context'
import type { OwnPresence } from '../core/own-presence'
import type { JoinedChannels } from '../moderation/joined-channels'
import { requireAdmitted, type SpeakingRights } from '../moderation/speaking-rights'
import type { ChannelConfig } from '../rules/channel-config'
import type { RuleLog } from '../rules/rule-log'
import type { OutboxEntry } from '../send/outbox'
import type { RecordQueue } from '../send/record-queue'
import type { SendCheck, SendVerdict } from '../send/send-checks'
import type { Contacts } from './contacts'

const NO_LONGER_ALLOWED = "The channel's rules changed while it waited, so nobody would have been shown it."

interface RuleCheckDependencies {
  channelConfig: ChannelConfig
  codec: Codec
  contacts: Contacts
  joined: JoinedChannels
  presence: OwnPresence
  queue: RecordQueue
  rights: SpeakingRights
  ruleLog: RuleLog
}

/** A waiting record, with what the rules say about it. */
interface Case {
  channel: number
  fields: MessageFields
  speaker: Person
  /** The name that it should go out under. */
  handle: string
  state: RuleState
  /** The meeting that decides whom it goes to, unless that was decided when it was accepted. */
  meeting?: Meeting
}

/**
 * Checks each line against its channel's rules just before it is written, and keeps it waiting until they are known. A
 * line that was accepted without them gets its readers and its name here.
 */
export class RuleCheck {
  /** By channel, the reason for waiting that the user was last given. */
  private readonly told = new Map<number, string>()

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: RuleCheckDependencies,
  ) {}

  readonly check: SendCheck = async (body, entry) => {
    const { channelConfig, ruleLog } = this.dependencies
    const { channel, isRouted } = entry
    if (isPrivate(channel) || (isRouted && channelConfig.isKnown && !ruleLog.applies(channel))) return 'send'
    try {
      const verdict = await this.judge(channel, body, entry)
      if (verdict !== 'wait') this.told.delete(channel)
      return verdict
    } catch (error) {
      // The user has been told that the share or the tables cannot be read.
      if (error instanceof Unreachable) return 'wait'
      if (error instanceof Refusal) return { giveUp: error.message }
      throw error
    }
  }

  private async judge(channel: number, body: string, entry: OutboxEntry): Promise<SendVerdict> {
    const { channelConfig, codec, rights, ruleLog } = this.dependencies
    const { clock, identity } = this.context
    const fields = messageSchema.safeParse(parseBody(body)).data
    if (!fields || fields.kind === 'rule' || fields.kind === 'check') return 'send'

    const saidAt = Math.max(0, entry.givenAt + clock.now() - Date.now())
    const gaps = await ruleLog.load(channel, entry.isRouted ? [] : [saidAt])
    const state = ruleLog.at(channel, lastStampAt(Math.max(clock.now(), ruleLog.latestTime(channel))))
    const earlier = entry.isRouted ? state : ruleLog.at(channel, lastStampAt(saidAt))
    for (const gap of gaps)
      if (await this.mayHideRules(channel, gap, state.meeting ?? earlier.meeting))
        return this.waitBecause(
          channel,
          `${gap.path} in the shared folder cannot be read, and may have rules in it`,
        )

    const signer = { handle: fields.via ?? fields.handle, sender: identity.fingerprint }
    const speaker = fields.via === undefined ? signer : relayedPerson(signer, fields.handle)
    const isNamed = entry.isRouted || fields.via !== undefined || fields.alias === true
    if (!isNamed && channelConfig.rulesOf(channel).lacksNames) await channelConfig.readAgain()
    if (!isNamed && channelConfig.rulesOf(channel).lacksNames)
      return this.waitBecause(channel, 'the file that gives the names on that channel cannot be read')
    if (!isNamed && this.isBeingAskedName(channel)) return 'wait'
    const handle = isNamed ? speaker.handle : rights.nameOn(channel, speaker)
    // A line that was said in a conference stays with that conference, even if it has ended since.
    const { meeting } = audienceOf(earlier.meeting, speaker) === 'all' ? state : earlier
    const waiting = { channel, fields, speaker, handle, state, meeting: entry.isRouted ? undefined : meeting }

    const said = await codec.decodeUnsent(body)
    return typeof said === 'object' ? this.judgeReadable(waiting, said) : this.judgeUnreadable(waiting)
  }

  private async judgeReadable(waiting: Case, said: Line | Amendment): Promise<SendVerdict> {
    const { codec, contacts, queue } = this.dependencies
    const { channel, fields, speaker, handle, state, meeting } = waiting
    const named = { ...speaker, handle }
    if (!needsNoFloor(said)) requireAdmitted(state, named)
    const problem = isAmendment(said) && !needsNoFloor(said) && whyNotSendUnsealed(meeting, speaker)
    if (problem) return { giveUp: problem }
    const speech: Speech | undefined = isAmendment(said)
      ? undefined
      : said.aside
        ? { ...speechSchema.parse(said), aside: said.aside }
        : routeSpeech(meeting, speaker, speechSchema.parse(said))
    if (!isWithinRules(state, { ...named, kind: said.kind, aside: speech?.aside }))
      return { giveUp: NO_LONGER_ALLOWED }
    const isResealed = speech?.aside !== undefined && fields.kind !== 'aside'
    if (!isResealed && handle === speaker.handle && (speech ?? said).text === said.text) return 'send'

    const record = { sender: this.context.identity.fingerprint, fields }
    const secrecy = speech?.aside
      ? await contacts.sealKeysOf(speech.aside.to)
      : await codec.scramblerThatOpens(record)
    // The password may have been forgotten a moment ago.
    if (!secrecy && fields.kind === 'scrambled') return 'wait'
    const isAlias = fields.alias === true || handle !== speaker.handle
    const draft = { said: speech ?? contentSchema.parse(said), speaker: named, isAlias, secrecy }
    const readers = speech?.aside?.scope === 'leader' ? "the meeting's leader" : 'the conference'
    return {
      replaceWith: await queue.encode(channel, fields.after, draft),
      notice: isResealed
        ? `A line of yours on channel ${twoDigits(channel)} waited for the rules, and by those only ${readers} can read it: ${said.text}`
        : undefined,
    }
  }

  /** Without its password, a scrambled record can only go as it is. */
  private judgeUnreadable({ channel, speaker, handle, state, meeting }: Case): SendVerdict {
    const asLine = { ...speaker, kind: 'say' } as const
    if (handle === speaker.handle && audienceOf(meeting, speaker) === 'all' && isWithinRules(state, asLine))
      return 'send'
    return this.waitBecause(
      channel,
      "a scrambled line cannot go as it is under the channel's rules. Enter the password that it was written with",
    )
  }

  /** With no meeting going on, only a leader's file could change anything, unless anyone may close the channel. */
  private async mayHideRules(channel: number, { path }: Gap, meeting: Meeting | undefined): Promise<boolean> {
    const { share, health } = this.context
    const { leaders, mayClose } = this.dependencies.ruleLog.policyOf(channel)
    const station = parseMessageFileName(path.slice(path.lastIndexOf('/') + 1))?.station
    if (meeting || mayClose || station === undefined) return true
    const { card } = await readCard(share, station).catch((error: unknown) => health.failRead(error))
    return !card || leaders.includes(card.sender)
  }

  private isBeingAskedName(channel: number): boolean {
    const { channelConfig, joined, presence } = this.dependencies
    const state = joined.get(channel)?.membership.state
    const isAsked = channelConfig.rulesOf(channel).options.askname.on && presence.role === 'person'
    return isAsked && (state === 'out' || state === 'naming')
  }

  private waitBecause(channel: number, reason: string): 'wait' {
    const text = `Your lines on channel ${twoDigits(channel)} are waiting, because ${reason}.`
    if (this.told.get(channel) !== text) this.context.emit({ type: 'notice', text })
    this.told.set(channel, text)
    return 'wait'
  }
}
