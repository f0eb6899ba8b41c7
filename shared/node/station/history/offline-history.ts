import type { TableShare } from '../../copy/kept-tables'
import type { LocalCopy } from '../../copy/local-copy'
import type { ChannelPasswords } from '../core/channel-passwords'
import type { Codec } from '../core/codec'
import type { StationContext } from '../core/context'
import { Health } from '../core/health'
import type { OwnPresence } from '../core/own-presence'
import type { GroupLog } from '../groups/group-log'
import type { LineEncryptions } from '../inbox/line-encryptions'
import type { ChannelConfig } from '../rules/channel-config'
import { RuleLog } from '../rules/rule-log'
import { VisibilityFilter } from '../rules/visibility-filter'
import { AnnouncementHistory } from './announcement-history'
import { Archive } from './archive'
import { GroupHistory } from './group-history'
import { historyDecoder } from './history-decoder'
import { HistorySearch } from './history-search'

interface OfflineHistoryDependencies {
  channelConfig: ChannelConfig
  channelConfigOn: (context: StationContext, share: TableShare) => ChannelConfig
  codec: Codec
  directory: string
  encryptions: LineEncryptions
  groupLog: GroupLog
  leaders: readonly string[]
  passwords: ChannelPasswords
  presence: OwnPresence
}

/**
 * Builds the parts that read history once more, on the local copy alone. They have rules and a health of their own, so
 * that nothing which is sent is judged by rules that may be out of date.
 */
export class OfflineHistory {
  private readonly context: StationContext
  private readonly keptConfig: ChannelConfig

  constructor(
    context: StationContext,
    copy: LocalCopy,
    private readonly dependencies: OfflineHistoryDependencies,
  ) {
    const emit = () => undefined
    this.context = {
      ...context,
      openReader: copy.openOfflineReader,
      health: new Health(dependencies.directory, emit),
      emit,
    }
    this.keptConfig = dependencies.channelConfigOn(this.context, copy.tables.offline)
  }

  open(): {
    archive: Archive
    search: HistorySearch
    topic: Archive['topic']
    announcements: AnnouncementHistory
  } {
    const { channelConfig, codec, encryptions, groupLog, leaders, passwords, presence } = this.dependencies
    const config = channelConfig.isKnown ? channelConfig : this.keptConfig
    const ruleLog = new RuleLog(this.context, config, leaders, () => false)
    const decode = historyDecoder(encryptions, codec, new VisibilityFilter(ruleLog, presence, groupLog))
    const archive = new Archive(this.context, decode, new GroupHistory(this.context, groupLog, true))
    const search = new HistorySearch(this.context, decode, passwords, archive)
    const announcements = new AnnouncementHistory(this.context, { codec, decode, search }, false)
    return { announcements, archive, search, topic: (channel) => archive.topic(channel) }
  }
}
