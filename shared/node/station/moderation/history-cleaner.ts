import { twoDigits } from '../../../common/model/channels'
import { causeOf } from '../../../common/model/errors'
import { eraseSince } from '../../storage/erase'
import type { StationContext } from '../core/context'
import type { Scrollback } from '../history/scrollback'
import type { ChannelConfig } from '../rules/channel-config'
import type { RuleLog } from '../rules/rule-log'
import type { RuleWriter } from './rule-writer'

interface HistoryCleanerDependencies {
  channelConfig: ChannelConfig
  ruleLog: RuleLog
  scrollback: Scrollback
  ruleWriter: RuleWriter
}

/** Clears the lines of a channel with `nokeeplog` when nobody else is on it. */
export class HistoryCleaner {
  constructor(
    private readonly context: StationContext,
    private readonly dependencies: HistoryCleanerDependencies,
  ) {}

  /**
   * Writes a "clear" rule, which hides all earlier lines.
   * @param enteredAt When we came in. Give it if we are the last to leave, so that the message files are removed too,
   * from the day of the last "clear", or else the day of this time, onward.
   */
  async clear(channel: number, enteredAt?: number): Promise<void> {
    const { channelConfig, ruleLog, ruleWriter } = this.dependencies
    const { emit, health, share } = this.context
    // If the share is away, which the user is told, the next person to come in clears the channel.
    if (health.readProblem !== undefined || !(await this.hasLines(channel).catch(() => false))) return
    // Removing files is as dangerous as running a command, so a table that anyone can change may only hide the lines.
    if (enteredAt !== undefined && channelConfig.rulesOf(channel).options.keeplog.origin?.isExposed === false)
      await eraseSince(share, channel, ruleLog.clearedAt(channel) || enteredAt).catch((error: unknown) =>
        emit({
          type: 'notice',
          text: `The lines of channel ${twoDigits(channel)} are hidden, but not all of them could be removed from the shared folder: ${causeOf(error)}.`,
        }),
      )
    await ruleWriter.writeOrWarn(channel, { act: 'clear' })
  }

  private async hasLines(channel: number): Promise<boolean> {
    const { lines, gaps } = await this.dependencies.scrollback.read(channel, 1)
    // Others may be able to read what we cannot.
    return lines.length + gaps.length > 0
  }
}
