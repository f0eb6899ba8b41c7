import {
  amend,
  amendAll,
  AMENDMENT_REACH_MS,
  groupByTarget,
  type AmendedLine,
  type FoundLines,
} from '../../../common/model/amendments'
import { isPrivate, type Channel } from '../../../common/model/channels'
import { dayOf } from '../../../common/format/share-paths'
import { Unreachable } from '../../../common/model/errors'
import { describeGap, onceEach, type Gap, type OnGap } from '../../../common/model/gaps'
import type { Amendment, Line, LineRef, Stamp } from '../../../common/model/line'
import { compareStamps, inOrder } from '../../../common/model/order'
import {
  searchMatcherFor,
  searchTermsOf,
  termTestFor,
  type SearchBatch,
  type SearchQuery,
} from '../../../common/model/search'
import { isNewerRecord, peekId, peekStamp } from '../../crypto/signed-records'
import {
  AMENDMENT_FIELD,
  ASIDE_FIELD,
  BOX_MARK,
  SCRAMBLED_MARK,
  type SearchPrefilter,
} from '../../share/search-prefilter'
import type { Archive } from './archive'
import type { ChannelPasswords } from '../core/channel-passwords'
import { isAmendment, isLine, type Decoded } from '../core/codec'
import { historySource, type StationContext } from '../core/context'
import {
  gapInFile,
  gapInFolder,
  recordIn,
  scanDay,
  type MessageSource,
  type UnverifiedLine,
} from '../../storage/message-files'
import { AmendmentIndex } from './amendment-index'
import type { HistoryDecoder } from './history-decoder'

const ANY_RECORD = '"sig":'
const FILE_FIELD = 'file'

/**
 * This many days are scanned ahead while the station verifies the lines of the current one. If the reader allows more,
 * the number grows as the search goes on, so that a search that ends early has not read much in vain.
 */
const DAYS_AHEAD = 4

/** Chooses which records of a channel's day a scan gives. */
type PrefilterFor = (channel: Channel) => SearchPrefilter

/** Searches history. The raw bytes are scanned, and only the lines that may match have their signatures verified. */
export class HistorySearch {
  constructor(
    private readonly context: StationContext,
    private readonly decodeRecord: HistoryDecoder,
    private readonly passwords: ChannelPasswords,
    private readonly archive: Archive,
  ) {}

  /** Newest first. A batch may be empty, so that the caller can show progress and can stop. */
  async *find(query: SearchQuery, batchSize = 100): AsyncGenerator<SearchBatch, void> {
    const { since = 0, until = Infinity, text, asWords, from } = query
    const [matches, terms] = [searchMatcherFor(query), searchTermsOf(query)]
    const gaps: Gap[] = []
    const onGap = onceEach((gap) => gaps.push(gap))
    const source = historySource(this.context, 'search')
    const days = (await this.archive.daysOf(query.channels, onGap, source))
      .filter(([day]) => day >= dayOf(since) && Date.parse(day) < until + AMENDMENT_REACH_MS)
      .reverse()
    if (days.length === 0 && gaps.length > 0) yield { day: dayOf(this.context.clock.now()), lines: [], gaps }
    /** The channels whose scrambled lines have not been reported yet. */
    const sampled = new Set(query.channels)
    const prefilterFor = query.withFile
      ? this.prefilters(undefined, sampled, [FILE_FIELD])
      : this.prefilters({ text, asWords, from }, sampled)
    const scan = ([day, channels]: (typeof days)[number]) => {
      // These gaps count only once the search has come to their day.
      const skipped: Gap[] = []
      const scanning = scanChannels(source, channels, day, prefilterFor, (gap) => skipped.push(gap)).then(
        (found) => ({
          found,
          skipped,
        }),
      )
      // The search may stop before it awaits this day, and a failure must not then be an unhandled rejection.
      scanning.catch(() => undefined)
      return scanning
    }
    const ahead: ReturnType<typeof scan>[] = []
    const amendments = new AmendmentIndex((candidate) => this.decode(candidate, onGap))
    /**
     * Edits whose new text has a term, by the day of the line that they change. The scan of that day sees only the
     * line's old text, and would miss it. One term is enough, since the line's attachment may have the others.
     */
    const edited = new Map<string, Amendment[]>()
    const given = new Set<string>()

    for (const [at, [day]] of days.entries()) {
      const reach = Math.min(DAYS_AHEAD + 2 * at, source.share.daysAtOnce ?? DAYS_AHEAD)
      ahead.push(...days.slice(at + ahead.length, at + reach + 1).map(scan))
      const { found = [], skipped = [] } = (await ahead.shift()) ?? {}
      skipped.forEach(onGap)
      const candidates = newestFirst(found, onGap)
      let lines: AmendedLine[] = []
      const consider = async (line: Line | undefined) => {
        if (!line || given.has(line.id) || line.time < since || line.time >= until) return
        const amended = amend(line, await amendments.about(line.id))
        if (!amended || !matches(amended) || (query.withFile && !amended.file)) return
        given.add(line.id)
        lines.push(amended)
      }
      for (const [count, candidate] of candidates.entries()) {
        if (amendments.keep(candidate) && !candidate.line.includes('"edit"')) continue
        const decoded = await this.decode(candidate, onGap)
        if (decoded === 'unreadable' && candidate.time < until && sampled.delete(candidate.file.channel))
          onGap(gapInFolder(candidate.file.channel, undefined, 'scrambled'))
        if (isLine(decoded)) await consider(decoded)
        else if (isAmendment(decoded)) {
          amendments.add(decoded)
          const targetDay = dayOf(decoded.target.time)
          if (decoded.kind === 'edit' && terms.some(termTestFor(decoded)))
            edited.set(targetDay, [...(edited.get(targetDay) ?? []), decoded])
        }
        if (count % batchSize < batchSize - 1 || edited.has(day)) continue
        yield { day, lines, gaps: gaps.splice(0) }
        lines = []
      }
      for (const line of await this.originals(source, day, edited.get(day) ?? [], onGap)) await consider(line)
      yield { day, lines: lines.sort((a, b) => compareStamps(b, a)), gaps: gaps.splice(0) }
    }
  }

  /** Gives a line with up to `count` lines on each side. For a deleted or missing line, gives only those. */
  async around(channel: Channel, ref: LineRef, count: number, onGap: OnGap): Promise<AmendedLine[]> {
    const days = await this.daysSince(channel, ref, onGap)
    // Lines that were sent in one burst share their time.
    const middle = (await this.original(channel, ref, onGap)) ?? { time: ref.time, station: '', seq: 0 }
    const later: Line[] = []
    for (const day of days) {
      if (later.length > count) break
      const all = await scanDay(
        historySource(this.context),
        day,
        [[channel, { marks: [ANY_RECORD] }]],
        onGap,
        true,
      )
      for (const candidate of newestFirst(all, onGap).reverse()) {
        const decoded =
          compareStamps(candidate, middle) >= 0 && later.length <= count
            ? await this.decode(candidate, onGap)
            : undefined
        if (isLine(decoded)) later.push(decoded)
      }
    }
    const earlier = await this.archive.batch(channel, count, middle)
    earlier.gaps.forEach(onGap)
    const lines = inOrder([...earlier.lines, ...later])
    const amendments = await this.amendmentsOf(channel, lines, days, onGap)
    return amendAll(lines, groupByTarget([...earlier.amendments, ...amendments]))
  }

  /** Gives one line, with its edits and reactions applied. If a gap may hide it, this throws an `Unreachable`. */
  async line(channel: Channel, ref: LineRef): Promise<AmendedLine | undefined> {
    const gaps: Gap[] = []
    const original = await this.original(channel, ref, (gap) => gaps.push(gap))
    if (!original && gaps[0]) throw new Unreachable(describeGap(gaps[0]))
    if (!original) return undefined
    // The line is wanted as a quotation in its conversation, which marks the gaps of the later days itself.
    const ignore = () => undefined
    const amendments = await this.amendmentsOf(
      channel,
      [original],
      await this.daysSince(channel, ref, ignore),
      ignore,
    )
    return amendAll([original], groupByTarget(amendments))[0]
  }

  /**
   * Gives particular lines, and tells which have been deleted.
   * @param reachMs How far past the lines their amendments are looked for. Only a confirmation can come later than usual.
   */
  async lookUp(
    channel: Channel,
    refs: readonly LineRef[],
    reachMs = AMENDMENT_REACH_MS,
  ): Promise<FoundLines> {
    const gaps: Gap[] = []
    const [source, onGap] = [historySource(this.context), onceEach((gap) => gaps.push(gap))]
    const wantedOn = (day: string) =>
      refs.flatMap((target) => (dayOf(target.time) === day ? { channel, target } : []))
    const days = [...new Set(refs.map(({ time }) => dayOf(time)))]
    const originals = inOrder(
      (await Promise.all(days.map((day) => this.originals(source, day, wantedOn(day), onGap)))).flat(),
    )
    const [first] = originals.toSorted(compareStamps)
    if (!first) return { lines: [], deleted: [], gaps }
    const later = await this.daysSince(channel, first, onGap)
    const lines = amendAll(
      originals,
      groupByTarget(await this.amendmentsOf(channel, originals, later, onGap, reachMs)),
    )
    const deleted = originals.map(({ id }) => id).filter((id) => !lines.some((line) => line.id === id))
    return { lines, deleted, gaps }
  }

  private async daysSince(channel: Channel, { time }: LineRef, onGap: OnGap): Promise<string[]> {
    return (await this.archive.daysOf([channel], onGap))
      .map(([day]) => day)
      .filter((day) => day >= dayOf(time))
  }

  private async original(channel: Channel, target: LineRef, onGap: OnGap): Promise<Line | undefined> {
    const source = historySource(this.context)
    return (await this.originals(source, dayOf(target.time), [{ channel, target }], onGap))[0]
  }

  /** Finds some lines of one day, as they were before any amendment. */
  private async originals(
    source: MessageSource,
    day: string,
    wanted: readonly Pick<Amendment, 'channel' | 'target'>[],
    onGap: OnGap,
  ): Promise<Line[]> {
    if (wanted.length === 0) return []
    const ids = new Set(wanted.map(({ target }) => target.id))
    const marks = [...new Set(wanted.map(({ target }) => new Date(target.time).toISOString()))]
    const channels = [...new Set(wanted.map(({ channel }) => channel))]
    const prefilter = { marks }
    const lines: Line[] = []
    for (const candidate of await scanDay(
      source,
      day,
      channels.map((channel) => [channel, prefilter]),
      onGap,
    )) {
      const decoded = ids.has(peekId(candidate.line)) ? await this.decode(candidate, onGap) : undefined
      if (isLine(decoded) && ids.delete(decoded.id)) lines.push(decoded)
    }
    return lines
  }

  private async amendmentsOf(
    channel: Channel,
    lines: readonly Line[],
    days: readonly string[],
    onGap: OnGap,
    reachMs = AMENDMENT_REACH_MS,
  ): Promise<Amendment[]> {
    const reach = Math.max(...lines.map(({ time }) => time)) + reachMs
    const amendments = new AmendmentIndex((candidate) => this.decode(candidate, onGap))
    const [source, prefilterFor] = [historySource(this.context), this.prefilters()]
    const scans = days
      .filter((day) => Date.parse(day) <= reach)
      .map((day) => scanChannels(source, [channel], day, prefilterFor, onGap))
    for (const candidate of (await Promise.all(scans)).flat()) {
      const decoded = amendments.keep(candidate) ? undefined : await this.decode(candidate, onGap)
      if (isAmendment(decoded)) amendments.add(decoded)
    }
    return (await Promise.all(lines.map(({ id }) => amendments.about(id)))).flatMap((some) => some ?? [])
  }

  /**
   * They keep the records that may match, every amendment, and every encrypted record that we might be able to open. Of
   * the scrambled lines for which we have no password, they keep one from each file of the `sampled` channels.
   */
  private prefilters(
    query?: SearchPrefilter['query'],
    sampled?: ReadonlySet<Channel>,
    alsoObjects: string[] = [],
  ): PrefilterFor {
    const objects = [AMENDMENT_FIELD, ASIDE_FIELD, ...alsoObjects]
    const plain: SearchPrefilter = { query, objects, marks: [] }
    const withSamples: SearchPrefilter = { ...plain, samples: [SCRAMBLED_MARK] }
    const withBoxes: SearchPrefilter = { query, objects, marks: [BOX_MARK] }
    return (channel) => (this.mayOpen(channel) ? withBoxes : sampled?.has(channel) ? withSamples : plain)
  }

  private mayOpen(channel: Channel): boolean {
    return isPrivate(channel) || this.passwords.scramblersFor(channel).length > 0
  }

  private async decode(candidate: UnverifiedLine, onGap: OnGap): Promise<Decoded> {
    const { file, line } = candidate
    // Such a line is not verified, because that would slow the search, and all it can cause is a warning.
    if (!this.mayOpen(file.channel) && line.includes(SCRAMBLED_MARK)) return 'unreadable'
    const record = recordIn(file, line, this.context)
    if (!record) onGap(gapFor(candidate))
    return record && this.decodeRecord(record)
  }
}

const scanChannels = (
  source: MessageSource,
  channels: readonly Channel[],
  day: string,
  prefilterFor: PrefilterFor,
  onGap: OnGap,
): Promise<UnverifiedLine[]> =>
  scanDay(
    source,
    day,
    channels.map((channel) => [channel, prefilterFor(channel)]),
    onGap,
    true,
  )

const gapFor = ({ file, line }: UnverifiedLine): Gap =>
  gapInFile(file, isNewerRecord(line) ? 'newer format' : 'damaged lines')

/** Sorts by the records' stamps, which have not been verified yet. */
function newestFirst(candidates: readonly UnverifiedLine[], onGap: OnGap): (UnverifiedLine & Stamp)[] {
  return candidates
    .flatMap((candidate) => {
      const stamp = peekStamp(candidate.line)
      if (!stamp) onGap(gapFor(candidate))
      return stamp ? { ...candidate, ...stamp } : []
    })
    .sort((a, b) => compareStamps(b, a))
}
