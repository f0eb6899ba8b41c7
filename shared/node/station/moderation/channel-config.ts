import { isDeepStrictEqual } from 'node:util'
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

/** Keeps a station's copy of the tables up to date. */
export class ChannelConfig {
  rules = NO_CHANNEL_TABLES
  /** Until then, `rules` may lack those of a table on the share. */
  isKnown = false
  hasTried = false
  isWatched = false
  private firstTry?: Promise<void>
  private readonly loop = new Loop(() => this.read())

  constructor(
    private readonly context: StationContext,
    private readonly parts: TableSources,
    private readonly onChange: (isFirstKnown: boolean) => void,
  ) {}

  /** Never rejects. */
  tried(): Promise<void> {
    return (this.firstTry ??= this.loop.wake())
  }

  /** For when the share is back, and we have never seen it. */
  tryAgain(): void {
    if (this.isKnown) return
    this.hasTried = false
    this.firstTry = this.loop.wake()
  }

  /** From now on the tables on the share are read again now and then. */
  watch(): void {
    this.isWatched = true
    if (this.hasTried) void this.loop.wake()
  }

  stop(): void {
    this.loop.stop()
  }

  rulesOf(channel: number): ChannelRules {
    return this.rules.byChannel.get(channel) ?? NO_RULES
  }

  private async read(): Promise<number | undefined> {
    const { share, emit, timing } = this.context
    const onShare = await share.list([], TABLE_NAME).then(
      ({ files }) => files,
      () => undefined,
    )
    // What was last read stays in force while the share is away.
    const rules =
      onShare || !this.isKnown
        ? await readChannelTables(this.parts, onShare ?? []).catch(() => undefined)
        : undefined
    const isFirstKnown = !this.isKnown && onShare !== undefined && rules !== undefined
    const before = this.rules
    this.rules = rules ?? before
    this.isKnown ||= isFirstKnown
    this.hasTried = true
    if (onShare)
      for (const text of this.rules.problems)
        if (!before.problems.includes(text)) emit({ type: 'notice', text })
    if (!onShare && !this.isKnown) this.rules = { ...this.rules, problems: [] }
    if (isFirstKnown || !isDeepStrictEqual(before, this.rules)) this.onChange(isFirstKnown)
    if (!this.isWatched) return undefined
    return this.isKnown ? timing.tables : timing.retry
  }
}
