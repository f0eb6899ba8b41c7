import { EventEmitter } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import { messageOf } from '../../../common/model/errors'
import type { ChannelOption } from '../../../common/rules/options'
import { Loop } from '../../util/loop'
import type { StationContext } from '../core/context'
import {
  NO_CHANNEL_TABLES,
  NO_RULES,
  readChannelTables,
  TABLE_NAME,
  type ChannelRules,
  type TableSources,
} from '../../config/tables/channel-tables'

/**
 * Keeps a station's copy of the channel tables (partytab, chantab and noisetab) up to date. The "changed" event says
 * whether this is the first reading that includes the tables on the share.
 */
export class ChannelConfig extends EventEmitter<{ changed: [isFirstKnown: boolean] }> {
  tables = NO_CHANNEL_TABLES
  /** False until the share has been read. Before that, `tables` has only what lies on this PC. */
  private isKnown = false
  hasTried = false
  isWatched = false
  private firstTry?: Promise<void>
  private readonly loop = new Loop(() => this.read())

  constructor(
    private readonly context: StationContext,
    private readonly sources: TableSources,
  ) {
    super()
  }

  /** Resolves when the tables have been read once, or that has failed. It never rejects. */
  firstReading(): Promise<void> {
    return (this.firstTry ??= this.loop.wake())
  }

  /** Call when the share is back. It makes `firstReading` wait again if the share's tables have never been read. */
  tryAgain(): void {
    if (this.isKnown) return
    this.hasTried = false
    this.firstTry = this.loop.wake()
  }

  /** Starts reading the tables again at intervals. */
  watch(): void {
    this.isWatched = true
    if (this.hasTried) void this.loop.wake()
  }

  stop(): void {
    this.loop.stop()
  }

  rulesOf(channel: number): ChannelRules {
    return this.tables.byChannel.get(channel) ?? NO_RULES
  }

  /**
   * The text of an option such as `intro`, which may name a file or, after a !, a command to run. A failure becomes a
   * notice, and gives no text.
   */
  textOf(option: ChannelOption): Promise<string> {
    return this.sources.files.textOf(option).catch((error: unknown) => {
      this.context.emit({ type: 'notice', text: messageOf(error) })
      return ''
    })
  }

  private async read(): Promise<number | undefined> {
    const { share, emit, timing } = this.context
    const onShare = await share.list([], TABLE_NAME).then(
      ({ files }) => files,
      () => undefined,
    )
    // What was last read stays in force while the share is away.
    const tables =
      onShare || !this.isKnown
        ? await readChannelTables(this.sources, onShare ?? []).catch(() => undefined)
        : undefined
    const isFirstKnown = !this.isKnown && onShare !== undefined && tables !== undefined
    const before = this.tables
    this.tables = tables ?? before
    this.isKnown ||= isFirstKnown
    this.hasTried = true
    if (onShare)
      for (const text of this.tables.problems)
        if (!before.problems.includes(text)) emit({ type: 'notice', text })
    if (!onShare && !this.isKnown) this.tables = { ...this.tables, problems: [] }
    if (isFirstKnown || !isDeepStrictEqual(before, this.tables)) this.emit('changed', isFirstKnown)
    if (!this.isWatched) return undefined
    return this.isKnown ? timing.tables : timing.retry
  }
}
