import {
  amend,
  amendAll,
  AMENDMENT_REACH_MS,
  groupByTarget,
  type AmendedLine,
} from '../../../common/model/amendments'
import { isPrivate, type Channel } from '../../../common/model/channels'
import { dayOf } from '../../../common/format/share-paths'
import type { Amendment, Line, LineRef, Stamp } from '../../../common/model/line'
import { compareStamps, inOrder } from '../../../common/model/order'
import { searchMatcherFor, type SearchQuery } from '../../../common/model/search'
import { peekId, peekStamp } from '../../crypto/signed-records'
import type { SearchPrefilter } from '../../share/search-prefilter'
import type { Archive } from './archive'
import type { ChannelPasswords } from '../core/channel-passwords'
import { isAmendment, isLine, type Decoded } from '../core/codec'
import type { StationContext } from '../core/context'
import { recordIn, scanDay, type UnverifiedLine } from '../../storage/message-files'
import { AmendmentIndex } from './amendment-index'
import type { HistoryDecoder } from './history-decoder'

// Only an amendment has the first of these fields, and only an aside has the second.
const AMENDMENT_FIELD = 'target'
const ASIDE_FIELD = 'keys'

/** Marks an encrypted record. It has no opening quote, because a search is faster if it starts with a rarer byte. */
const BOX_MARK = 'box":'
const ANY_RECORD = '"sig":'

/** The helper process scans this many days ahead while the station verifies the lines of the current one. */
const DAYS_AHEAD = 4

/**
 * Searches history without an index. The helper process scans the raw bytes, and only the lines that may match have
 * their signatures verified.
 */
export class HistorySearch {
  constructor(
    private readonly context: StationContext,
    private readonly decodeRecord: HistoryDecoder,
    private readonly passwords: ChannelPasswords,
    private readonly archive: Archive,
  ) {}

  /** Newest first. A batch may be empty, so that the caller can show progress and can stop. */
  async *find(
    query: SearchQuery,
    batchSize = 100,
  ): AsyncGenerator<{ day: string; lines: AmendedLine[] }, void> {
    const { since = 0, until = Infinity, text, from } = query
    const matches = searchMatcherFor(query)
    const days = (await this.archive.daysOf(query.channels))
      .filter(([day]) => day >= dayOf(since) && Date.parse(day) < until + AMENDMENT_REACH_MS)
      .reverse()
    const scan = ([day, channels]: (typeof days)[number]) => {
      const scanning = this.scan(channels, day, { text, from })
      // The search may stop before it awaits this day, and a failure must not then be an unhandled rejection.
      scanning.catch(() => undefined)
      return scanning
    }
    const ahead = days.slice(0, DAYS_AHEAD).map(scan)
    const amendments = new AmendmentIndex((candidate) => this.decode(candidate))
    /**
     * Edits whose new text matches, by the day of the line that they change. The scan of that day sees only the
     * line's old text, and would miss it.
     */
    const edited = new Map<string, Amendment[]>()
    const given = new Set<string>()

    for (const [at, [day]] of days.entries()) {
      const next = days[at + DAYS_AHEAD]
      if (next) ahead.push(scan(next))
      const candidates = newestFirst((await ahead.shift()) ?? [])
      let lines: AmendedLine[] = []
      const consider = async (line: Line | undefined) => {
        if (!line || given.has(line.id) || line.time < since || line.time >= until) return
        const amended = amend(line, await amendments.about(line.id))
        if (!amended || !matches(amended)) return
        given.add(line.id)
        lines.push(amended)
      }
      for (const [count, candidate] of candidates.entries()) {
        if (amendments.keep(candidate) && !candidate.line.includes('"edit"')) continue
        const decoded = await this.decode(candidate)
        if (isLine(decoded)) await consider(decoded)
        else if (isAmendment(decoded)) {
          amendments.add(decoded)
          const targetDay = dayOf(decoded.target.time)
          if (decoded.kind === 'edit' && matches({ ...decoded, handle: from ?? '' }))
            edited.set(targetDay, [...(edited.get(targetDay) ?? []), decoded])
        }
        if (count % batchSize < batchSize - 1 || edited.has(day)) continue
        yield { day, lines }
        lines = []
      }
      for (const { channel, target } of edited.get(day) ?? [])
        await consider(await this.original(channel, target))
      yield { day, lines: lines.sort((a, b) => compareStamps(b, a)) }
    }
  }

  /** Gives a line with up to `count` lines on each side. For a deleted or missing line, gives only those. */
  async around(channel: Channel, ref: LineRef, count: number): Promise<AmendedLine[]> {
    const days = (await this.archive.daysOf([channel]))
      .map(([day]) => day)
      .filter((day) => day >= dayOf(ref.time))
    // Lines that were sent in one burst share their time.
    const middle = (await this.original(channel, ref)) ?? { time: ref.time, station: '', seq: 0 }
    const later: Line[] = []
    for (const day of days) {
      if (later.length > count) break
      const all = await scanDay(this.context, day, [[channel, { marks: [ANY_RECORD] }]])
      for (const candidate of newestFirst(all).reverse()) {
        const decoded =
          compareStamps(candidate, middle) >= 0 && later.length <= count
            ? await this.decode(candidate)
            : undefined
        if (isLine(decoded)) later.push(decoded)
      }
    }
    const earlier = await this.archive.batch(channel, count, middle)
    const lines = inOrder([...earlier.lines, ...later])
    const amendments = await this.amendmentsOf(channel, lines, days)
    return amendAll(lines, groupByTarget([...earlier.amendments, ...amendments]))
  }

  /** Gives one line, with its edits and reactions applied. */
  async line(channel: Channel, ref: LineRef): Promise<AmendedLine | undefined> {
    const original = await this.original(channel, ref)
    if (!original) return undefined
    const days = (await this.archive.daysOf([channel]))
      .map(([day]) => day)
      .filter((day) => day >= dayOf(ref.time))
    return amendAll([original], groupByTarget(await this.amendmentsOf(channel, [original], days)))[0]
  }

  private async original(channel: Channel, { id, time }: LineRef): Promise<Line | undefined> {
    const marks = [new Date(time).toISOString()]
    for (const candidate of await scanDay(this.context, dayOf(time), [[channel, { marks }]])) {
      const decoded = peekId(candidate.line) === id ? await this.decode(candidate) : undefined
      if (isLine(decoded) && decoded.id === id) return decoded
    }
    return undefined
  }

  private async amendmentsOf(
    channel: Channel,
    lines: readonly Line[],
    days: readonly string[],
  ): Promise<Amendment[]> {
    const reach = Math.max(...lines.map(({ time }) => time)) + AMENDMENT_REACH_MS
    const amendments = new AmendmentIndex((candidate) => this.decode(candidate))
    for (const day of days.filter((each) => Date.parse(each) <= reach)) {
      for (const candidate of await this.scan([channel], day)) {
        const decoded = amendments.keep(candidate) ? undefined : await this.decode(candidate)
        if (isAmendment(decoded)) amendments.add(decoded)
      }
    }
    return (await Promise.all(lines.map(({ id }) => amendments.about(id)))).flatMap((some) => some ?? [])
  }

  /** Gives the records that may match, every amendment, and every encrypted record that we might be able to open. */
  private scan(
    channels: readonly Channel[],
    day: string,
    query?: SearchPrefilter['query'],
  ): Promise<UnverifiedLine[]> {
    const plain: SearchPrefilter = { query, marks: [], objects: [AMENDMENT_FIELD, ASIDE_FIELD] }
    const withBoxes: SearchPrefilter = { ...plain, marks: [BOX_MARK] }
    const prefilterFor = (channel: Channel): [Channel, SearchPrefilter] => {
      const canOpen = isPrivate(channel) || this.passwords.scramblerFor(channel) !== undefined
      return [channel, canOpen ? withBoxes : plain]
    }
    return scanDay(this.context, day, channels.map(prefilterFor))
  }

  private async decode({ file, line }: UnverifiedLine): Promise<Decoded> {
    const record = recordIn(file, line, this.context)
    return record && this.decodeRecord(record)
  }
}

/** Sorts by the records' stamps, which have not been verified yet. */
function newestFirst(candidates: readonly UnverifiedLine[]): (UnverifiedLine & Stamp)[] {
  return candidates
    .flatMap((candidate) => {
      const stamp = peekStamp(candidate.line)
      return stamp ? { ...candidate, ...stamp } : []
    })
    .sort((a, b) => compareStamps(b, a))
}
