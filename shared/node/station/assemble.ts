// Builds a station's parts from the bottom up. A part may call only those that were built before it. News travels the
// other way as events: a later part listens to an earlier one, which does not know who is listening.
import { EventEmitter } from 'node:events'
import { join } from 'node:path'
import { channelNames, defaultChannels, featuresOff, itemsIn } from '../../common/config/settings'
import { CHANNELS, type GroupChannel } from '../../common/model/channels'
import { spellingsFor } from '../../common/rules/tables'
import type { Config } from '../config/load'
import { TableFiles } from '../config/tables/table-files'
import type { CopyFolder } from '../copy/copy-folder'
import type { TableShare } from '../copy/kept-tables'
import { LocalCopy } from '../copy/local-copy'
import type { Identity } from '../crypto/identity'
import { KeptGroups } from '../profile/kept-groups'
import type { KnownKeys } from '../profile/known-keys'
import type { Slot } from '../profile/slot'
import type { OpenShare } from '../share/share'
import { Throttle } from '../share/throttle'
import { Attachments } from './attachments/attachments'
import { Uploader } from './attachments/uploader'
import { Composer } from './compose/composer'
import { Contacts } from './compose/contacts'
import { GroupCheck } from './compose/group-check'
import { GroupSealing } from './compose/group-sealing'
import { GroupWriter } from './compose/group-writer'
import { Queries } from './compose/queries'
import { RuleCheck } from './compose/rule-check'
import { ChannelNaming } from './controls/channel-naming'
import { Groups } from './controls/groups'
import { OtherPcs } from './controls/other-pcs'
import { People } from './controls/people'
import { PresenceActions } from './controls/presence-actions'
import { ShareConnection } from './controls/share-connection'
import { CardCache } from './core/card-cache'
import { ChannelPasswords } from './core/channel-passwords'
import { ServerClock } from './core/clock'
import { Codec } from './core/codec'
import type { StationContext } from './core/context'
import type { EventStream } from './core/event-stream'
import { Health } from './core/health'
import { withMountCheck } from './core/mount-check'
import { detailsIn, OwnPresence } from './core/own-presence'
import { OwnStation } from './core/own-station'
import type { ShareAsSeen, WriteProgress } from './core/write-progress'
import { ShareSalt } from './core/share-salt'
import type { Timing } from './core/timing'
import { GroupLog } from './groups/group-log'
import { AnnouncementHistory } from './history/announcement-history'
import { Archive } from './history/archive'
import { GroupHistory } from './history/group-history'
import { historyDecoder } from './history/history-decoder'
import { HistorySearch } from './history/history-search'
import { OfflineHistory } from './history/offline-history'
import { Scrollback } from './history/scrollback'
import { Inbox } from './inbox/inbox'
import { LineEncryptions } from './inbox/line-encryptions'
import { ChannelStatuses } from './moderation/channel-statuses'
import { HistoryCleaner } from './moderation/history-cleaner'
import type { JoinedChannels } from './moderation/joined-channels'
import { Leases } from './moderation/leases'
import { Memberships } from './moderation/memberships'
import { Moderation } from './moderation/moderation'
import { RuleWriter } from './moderation/rule-writer'
import { SpeakingRights } from './moderation/speaking-rights'
import { FollowedChannels } from './receive/followed-channels'
import { NameFollower } from './receive/name-follower'
import { OnAirRoster } from './receive/on-air-roster'
import { Receiver, type ShareChanges } from './receive/receiver'
import { ChannelConfig } from './rules/channel-config'
import { RuleIntake } from './rules/rule-intake'
import { RuleLog } from './rules/rule-log'
import { VisibilityFilter } from './rules/visibility-filter'
import { MessageWriter } from './send/message-writer'
import { Outbox } from './send/outbox'
import { PresenceWriter } from './send/presence-writer'
import { ReaderChecks } from './send/reader-checks'
import { RecordQueue } from './send/record-queue'
import { SendChecks } from './send/send-checks'
import { Transmitter } from './send/transmitter'
import { UnsentLeftovers } from './send/unsent-leftovers'

/** What `openStation` is given, and what it has read from the profile. */
interface StationSetup extends Pick<Config, 'profile' | 'settings' | 'tableFolders'> {
  /** Undefined if the local copy is not to be used. */
  copyFolder?: CopyFolder
  events: EventStream
  identity: Identity
  isService?: boolean
  knownKeys: KnownKeys
  openShare: OpenShare
  program?: string
  progress: WriteProgress
  /** For a slot that has never reached the share, such as that of a first `cb say` beside the app. */
  seenByOtherSlot?: ShareAsSeen
  slot: Slot
  timing: Timing
  version: string
}

function withCore(setup: StationSetup) {
  const { copyFolder, events, identity, progress, settings, slot, timing, version } = setup
  const directory = settings.Directory.value
  const shareChanges: ShareChanges = new EventEmitter()
  const own = new OwnStation(slot.station, progress)
  const [clock, throttle] = [new ServerClock(progress), new Throttle()]
  const mounted = withMountCheck(
    setup.openShare(directory, (name) => shareChanges.emit('change', name)),
    () => (progress.value.salt === undefined && setup.seenByOtherSlot) || progress.value,
  )
  const copy =
    copyFolder && new LocalCopy(copyFolder, { share: mounted, throttle, now: () => clock.earliest() })
  const share = copy?.share ?? mounted
  const context: StationContext = {
    isOfOurSlot: (station) => station.startsWith(own.prefix),
    get station() {
      return own.id
    },
    identity,
    share,
    throttle,
    copy,
    openReader: copy?.openReader ?? (() => share),
    clock,
    health: new Health(directory, events.emit),
    timing,
    version,
    off: featuresOff(settings),
    emit: events.emit,
  }
  const { disabled } = events
  const passwords = new ChannelPasswords()
  const salt = new ShareSalt(context)
  const groupLog = new GroupLog(context, new KeptGroups(setup.profile, directory))
  const groupNameOf = (channel: GroupChannel) => groupLog.stateOf(channel)?.name
  const codec = new Codec(identity, { disabled, passwords, salt, groupNameOf })
  const presence = new OwnPresence(context, settings.Handle.value)
  presence.set(setup.isService ? { isService: true } : detailsIn(settings))
  const followed = new FollowedChannels()
  return {
    ...setup,
    directory,
    shareChanges,
    context,
    own,
    disabled,
    passwords,
    salt,
    groupLog,
    codec,
    presence,
    followed,
  }
}

function withRulesAndInbox(parts: ReturnType<typeof withCore>) {
  const { codec, context, directory, followed, presence, program, settings, tableFolders = [] } = parts
  const channelConfigOn = (within: StationContext, share: TableShare) =>
    new ChannelConfig(within, {
      share,
      files: new TableFiles(share, directory, tableFolders),
      spellingsOf: spellingsFor(channelNames(settings), defaultChannels(settings)[0]),
      program,
    })
  const { copy, share } = context
  const channelConfig = channelConfigOn(context, copy?.tables.through(share) ?? share)
  // A channel that keeps no log on the share must not leave one on each PC.
  channelConfig.on('changed', () =>
    copy?.exclude(CHANNELS.filter((channel) => !channelConfig.rulesOf(channel).options.keeplog.on)),
  )
  const leaders = itemsIn(settings.Leaders.value)
  const ruleLog = new RuleLog(context, channelConfig, leaders, followed.isCaughtUp)
  const ruleIntake = new RuleIntake(context, ruleLog)
  const visibility = new VisibilityFilter(ruleLog, presence, parts.groupLog)
  const encryptions = new LineEncryptions(context, codec)
  const inbox = new Inbox(context, { ...parts, encryptions, ruleIntake, ruleLog, visibility })
  return {
    ...parts,
    channelConfig,
    channelConfigOn,
    leaders,
    ruleLog,
    ruleIntake,
    visibility,
    encryptions,
    inbox,
  }
}

function withSending(parts: ReturnType<typeof withRulesAndInbox>) {
  const { codec, context, directory, events, identity, own, profile, progress } = parts
  const owner = {
    profile,
    directory,
    slot: own.slot,
    sender: identity.fingerprint,
    salt: () => progress.value.salt,
  }
  const outbox = new Outbox(owner, events.warn)
  const uploadQueue = new Outbox(owner, events.warn, join(profile, 'uploads'), 'file')
  const leftovers = new UnsentLeftovers(context, { ...parts, outbox, uploadQueue })
  const queue = new RecordQueue({ ...parts, outbox })
  const presenceWriter = new PresenceWriter(context, parts)
  const writer = new MessageWriter(context, own)
  const sendChecks = new SendChecks(context, { codec, outbox })
  sendChecks.add(new ReaderChecks(context, codec, outbox).check)
  const transmitter = new Transmitter(context, {
    ...parts,
    leftovers,
    outbox,
    presenceWriter,
    sendChecks,
    writer,
  })
  return { ...parts, outbox, uploadQueue, leftovers, queue, presenceWriter, sendChecks, transmitter }
}

function withReceivingAndHistory(parts: ReturnType<typeof withSending>) {
  const { context, encryptions, groupLog, passwords, settings, visibility } = parts
  const cards = new CardCache(context)
  const roster = new OnAirRoster(context, cards, groupLog)
  const nameFollower = new NameFollower(context, channelNames(settings))
  const refreshMs = settings.Refresh.value * 1000
  const receiver = new Receiver(context, { ...parts, nameFollower, roster, refreshMs })
  const decode = historyDecoder(encryptions, parts.codec, visibility)
  const archive = new Archive(context, decode, new GroupHistory(context, groupLog))
  const search = new HistorySearch(context, decode, passwords, archive)
  const scrollback = new Scrollback({ ...parts, archive, receiver })
  const offlineHistory = context.copy && new OfflineHistory(context, context.copy, parts)
  const announcementHistory = new AnnouncementHistory(context, { ...parts, decode, search })
  return {
    ...parts,
    announcementHistory,
    cards,
    roster,
    nameFollower,
    receiver,
    archive,
    search,
    scrollback,
    offlineHistory,
  }
}

function withModeration(parts: ReturnType<typeof withReceivingAndHistory>) {
  const { context } = parts
  const joined: JoinedChannels = new Map()
  const ruleWriter = new RuleWriter(context, { ...parts, joined })
  const below = { ...parts, joined, ruleWriter }
  const memberships = new Memberships(context, { ...below, cleaner: new HistoryCleaner(context, below) })
  const statuses = new ChannelStatuses(context, { ...below, memberships, leases: new Leases(context, below) })
  const rights = new SpeakingRights(context, { ...below, memberships })
  const moderation = new Moderation(context, { ...below, memberships, rights, statuses })
  return { ...parts, joined, memberships, statuses, rights, moderation }
}

function withComposing(parts: ReturnType<typeof withModeration>) {
  const { context, inbox, settings } = parts
  const contacts = new Contacts(context, { ...parts, seen: inbox.seen })
  const groupSealing = new GroupSealing(context, { ...parts, contacts })
  const groupWriter = new GroupWriter(context, { ...parts, contacts })
  const composer = new Composer(context, { ...parts, contacts, groupSealing })
  parts.sendChecks.add(new RuleCheck(context, { ...parts, contacts }).check)
  parts.sendChecks.add(new GroupCheck(context, { ...parts, groupSealing, groupWriter }).check)
  const queries = new Queries(context, { ...parts, composer })
  const uploader = new Uploader(context, parts)
  const attachments = new Attachments(context, composer, uploader, settings.MaxFile.value * 1024 * 1024)
  return { ...parts, contacts, groupWriter, composer, queries, uploader, attachments }
}

function withControls(parts: ReturnType<typeof withComposing>) {
  const groups = new Groups(parts)
  const naming = new ChannelNaming(parts)
  const otherPcs = new OtherPcs(parts)
  const people = new People(parts)
  const presenceActions = new PresenceActions(parts)
  const shareConnection = new ShareConnection(parts)
  return { ...parts, groups, naming, otherPcs, people, presenceActions, shareConnection }
}

export type StationParts = ReturnType<typeof withControls>

export function assembleStation(setup: StationSetup): StationParts {
  const lowerParts = withReceivingAndHistory(withSending(withRulesAndInbox(withCore(setup))))
  return withControls(withComposing(withModeration(lowerParts)))
}
