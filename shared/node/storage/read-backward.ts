// Reads a channel from its newest line backward, and no further than the caller asks.
import type { Channel } from '../../common/model/channels'
import { dayOf, RULES_FOLDER } from '../../common/format/share-paths'
import { MAX_RECORD_BYTES } from '../../common/model/limits'
import type { Stamp } from '../../common/model/line'
import { compareStamps } from '../../common/model/order'
import { peekStamp, type SignedRecord } from '../crypto/signed-records'
import { ifUnreadable } from '../share/share'
import {
  listDays,
  listMessageFiles,
  MAX_JUNK_BYTES,
  NEWLINE,
  recordIn,
  wholeLines,
  type MessageFile,
  type MessageSource,
} from './message-files'

const FIRST_CHUNK_BYTES = 8 * 1024
const MAX_CHUNK_BYTES = 512 * 1024

async function* fileBackward(
  source: MessageSource,
  file: MessageFile,
  before?: Stamp,
): AsyncGenerator<SignedRecord, void> {
  const { share } = source
  let size = FIRST_CHUNK_BYTES
  const end = await share.readEnd(file.path, size).catch(ifUnreadable(undefined))
  if (!end) return
  let { offset, bytes } = end
  for (let junkBytes = 0; junkBytes < MAX_JUNK_BYTES;) {
    // What comes before the first line end may be the end of a longer line.
    const start = offset === 0 ? 0 : bytes.indexOf(NEWLINE) + 1
    junkBytes += size
    for (const { line } of wholeLines(bytes.subarray(start)).reverse()) {
      const stamp = before && peekStamp(line)
      const isTooNew = before && stamp && compareStamps(stamp, before) >= 0
      const record = isTooNew ? undefined : recordIn(file, line, source)
      if (record ?? isTooNew) junkBytes = 0
      if (record) yield record
    }
    if (offset === 0) return

    const rest = bytes.subarray(0, start)
    size = Math.min(2 * size, MAX_CHUNK_BYTES, offset)
    offset -= size
    const earlier = await share.read(file.path, offset, size).catch(ifUnreadable(undefined))
    if (earlier?.length !== size) return
    if (rest.length <= MAX_RECORD_BYTES) bytes = Buffer.concat([earlier, rest])
    else {
      // This line is too long to be a record, but a record may have been appended to the end of the junk.
      const record = recordIn(file, rest.subarray(-MAX_RECORD_BYTES, -1), source)
      if (record && !(before && compareStamps(record, before) >= 0)) yield record
      bytes = earlier
    }
  }
}

/** Merges streams that each run from new to old. */
export async function* newestFirst<T extends Stamp>(
  streams: AsyncIterator<T, void>[],
): AsyncGenerator<T, void> {
  const advance = async (stream: AsyncIterator<T, void>) => {
    const next = await stream.next()
    return next.done ? [] : [{ stream, head: next.value }]
  }
  const open = (await Promise.all(streams.map(advance))).flat()
  while (open.length > 0) {
    const newest = open.reduce((a, b) => (compareStamps(a.head, b.head) >= 0 ? a : b))
    yield newest.head
    open.splice(open.indexOf(newest), 1, ...(await advance(newest.stream)))
  }
}

export async function* dayBackward(
  source: MessageSource,
  channel: Channel,
  day: string,
  before?: Stamp,
): AsyncGenerator<SignedRecord, void> {
  const files = await listMessageFiles(source.share, channel, day)
  yield* newestFirst(files.map((file) => fileBackward(source, file, before)))
}

export async function* channelBackward(
  source: MessageSource,
  channel: Channel,
  before?: Stamp,
  since = 0,
): AsyncGenerator<SignedRecord, void> {
  for (const day of (await listDays(source.share, channel)).reverse()) {
    if (day < dayOf(since)) return
    if (before && day > dayOf(before.time)) continue
    for await (const record of dayBackward(source, channel, day, before)) {
      if (record.time <= since) return
      yield record
    }
  }
}

export const rulesBackward = (source: MessageSource, channel: number): AsyncGenerator<SignedRecord, void> =>
  dayBackward(source, channel, RULES_FOLDER)
