import { channelNames } from '../../common/config/settings'
import { CHANNELS, findChannel, type Channel } from '../../common/model/channels'
import type { LineChange, Line, Speech, Stamp } from '../../common/model/line'
import type { Person } from '../../common/model/person'
import { modesIn, type ChannelModes } from '../../common/network/modes'
import type { HistoryBatch, Member, Network, NetworkEvent } from '../../common/network/network'
import type { Act } from '../../common/rules/acts'
import type { StationParts } from './assemble'
import type {
  StationAnnouncements,
  StationArchive,
  StationAttachments,
  StationChannelConfig,
  StationGroups,
  StationModeration,
  StationNaming,
  StationOffline,
  StationOtherPcs,
  StationPeople,
  StationPresence,
  StationScrambling,
  StationSearch,
  StationShare,
} from './interfaces'

/**
 * One running reader and writer of a share, made by `openStation`. Its methods are those of `Network`, and its
 * properties are the interfaces in interfaces.ts. It only forwards to its parts, which assemble.ts builds.
 */
export class Station implements Network {
  readonly announcements: StationAnnouncements
  readonly archive: StationArchive
  readonly attachments: StationAttachments
  readonly channelConfig: StationChannelConfig
  readonly groups: StationGroups
  readonly moderation: StationModeration
  readonly naming: StationNaming
  /** Undefined if the site has turned the local copy off. */
  readonly offline: StationOffline | undefined
  readonly otherPcs: StationOtherPcs
  readonly people: StationPeople
  readonly presence: StationPresence
  readonly scrambling: StationScrambling
  readonly search: StationSearch
  readonly share: StationShare
  private readonly names: Record<number, string>

  constructor(private readonly parts: StationParts) {
    this.announcements = parts.announcementHistory
    this.archive = parts.archive
    this.attachments = parts.attachments
    this.channelConfig = parts.channelConfig
    this.groups = parts.groups
    this.moderation = parts.moderation
    this.naming = parts.naming
    this.offline = parts.offlineHistory
    this.otherPcs = parts.otherPcs
    this.people = parts.people
    this.presence = parts.presenceActions
    this.scrambling = parts.passwords
    this.search = parts.search
    this.share = parts.shareConnection
    this.names = channelNames(parts.settings)
  }

  get me(): Person {
    return this.parts.presence.me
  }

  channelCalled(name: string): number {
    const exactMatch = CHANNELS.find((channel) => this.nameOf(channel).toLowerCase() === name.toLowerCase())
    return exactMatch ?? findChannel(name, this.names)
  }

  nameOf(channel: number): string {
    return `#${this.names[channel]?.replace(/[\s,]+/g, '_') || channel}`
  }

  join(channel: number, name?: string): void {
    this.parts.moderation.join(channel, name)
  }

  leave(channel: number): void {
    void this.parts.memberships.leave(channel)
  }

  rename(handle: string): void {
    this.parts.presenceActions.rename(handle)
  }

  setAway(message: string | undefined): void {
    this.parts.presenceActions.setAway(message)
  }

  privateChannelWith(name: string): Promise<Channel> {
    return this.parts.people.privateChannelWith(name)
  }

  say(channel: Channel, speech: Speech, relayFor?: string): Promise<string> {
    return this.parts.presenceActions.say(channel, speech, relayFor)
  }

  async amend(channel: Channel, change: LineChange): Promise<string> {
    const { composer } = this.parts
    return composer.amend(composer.destinationFor(channel), change)
  }

  query(channel: Channel, text: string, isAnswer = false): Promise<void> {
    return this.parts.queries.send(channel, text, isAnswer)
  }

  /** @param relayFor For a door, the caller who makes the rule. */
  rule(channel: number, act: Act, relayFor?: string): Promise<void> {
    return this.parts.moderation.rule(channel, act, relayFor)
  }

  modesOf(channel: number): ChannelModes {
    return modesIn(this.moderation.stateOf(channel))
  }

  setModes(channel: number, modes: string): Promise<void> {
    return this.parts.moderation.setModes(channel, modes, this.who())
  }

  topic(channel: number): Promise<Line | undefined> {
    return this.parts.archive.topic(channel)
  }

  who(): Member[] {
    return this.parts.people.onAir()
  }

  history(channel: Channel, limit: number, before?: Stamp): Promise<HistoryBatch> {
    return this.parts.scrollback.read(channel, limit, before)
  }

  subscribe(listener: (event: NetworkEvent) => void): () => void {
    return this.parts.events.subscribe(listener)
  }

  close(): Promise<void> {
    return this.parts.shareConnection.close()
  }
}
