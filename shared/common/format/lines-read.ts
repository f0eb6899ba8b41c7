// Which lines the user has read on one PC, in the form that their other PCs are told. It goes by sequence numbers, so
// its size does not grow with the number of lines. Its schema is in records.ts, to keep zod out of the renderer.
import type { Channel } from '../model/channels'
import type { Unread } from '../model/unread'
import { channelTagOf } from './marker'

/** Leaves room for the encryption and the signature within one record. */
const MAX_JSON_LENGTH = 120_000

/** One station's lines on one channel. Those from `from` to `to` were read by the time `at`, except the `unread`. */
interface SeqRange {
  from: number
  to: number
  at: number
  unread: number[]
}

/** The range that grew last comes last. */
export type LinesRead = Record<string, SeqRange>

type Counted = Pick<Unread, 'sender' | 'station' | 'seq' | 'time' | 'since'>

const prefixOf = (channel: Channel): string => `${channelTagOf(channel)} `

/** The sender is part of the key, because anyone can write under a station's id. */
const keyOf = (channel: Channel, { sender, station }: Counted): string =>
  `${prefixOf(channel)}${sender.slice(0, 16)} ${station}`

export function isAmongRead(read: LinesRead, channel: Channel, line: Counted): boolean {
  const { seq, time, since = time } = line
  const range = read[keyOf(channel, line)]
  return !!range && seq >= range.from && seq <= range.to && since <= range.at && !range.unread.includes(seq)
}

/** Keeps the first and the last line of each station, which is all that `withLinesRead` needs of them. */
export function endsOfRanges<T extends Counted>(channel: Channel, lines: readonly T[]): T[] {
  const ends = new Map<string, [T, T]>()
  for (const line of lines) {
    const [first, last] = ends.get(keyOf(channel, line)) ?? [line, line]
    ends.set(keyOf(channel, line), [line.seq < first.seq ? line : first, line.seq > last.seq ? line : last])
  }
  return [...ends.values()].flat()
}

function withinLimit(ranges: [string, SeqRange][]): LinesRead {
  let length = 0
  const lastDropped = ranges.findLastIndex(
    (range) => (length += JSON.stringify(range).length) > MAX_JSON_LENGTH,
  )
  return Object.fromEntries(ranges.slice(lastDropped + 1))
}

/** Notes that the `counted` lines of a channel, and all that were noted before, are read, except the `unread`. */
export function withLinesRead(
  read: LinesRead,
  channel: Channel,
  { counted, unread, now }: { counted: readonly Counted[]; unread: readonly Counted[]; now: number },
): LinesRead {
  const ranges = new Map(Object.entries(read))
  for (const line of counted) {
    const [key, { seq, time }] = [keyOf(channel, line), line]
    const { from = seq, to = seq, at = time } = ranges.get(key) ?? {}
    ranges.delete(key)
    ranges.set(key, { from: Math.min(from, seq), to: Math.max(to, seq), at: Math.max(at, time), unread: [] })
  }
  const unreadSeqs = new Map<string, number[]>()
  for (const line of unread)
    if (!unreadSeqs.get(keyOf(channel, line))?.push(line.seq))
      unreadSeqs.set(keyOf(channel, line), [line.seq])
  for (const [key, range] of ranges)
    if (key.startsWith(prefixOf(channel)))
      ranges.set(key, { ...range, at: Math.max(range.at, now), unread: unreadSeqs.get(key) ?? [] })
  return withinLimit([...ranges])
}
