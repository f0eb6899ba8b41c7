// Reads a channel from its newest line backward, and no further than the caller asks. What cannot be read is reported
// as a gap. If the share itself fails, these functions throw an `Unreachable`.
import type { Channel } from '../../common/model/channels'
import { channelPath, dayOf, dayPath, MESSAGE_FILE_NAME, RULES_FOLDER } from '../../common/format/share-paths'
import type { GapCause, OnGap } from '../../common/model/gaps'
import { MAX_RECORD_BYTES } from '../../common/model/limits'
import type { Stamp } from '../../common/model/line'
import { compareStamps } from '../../common/model/order'
import { isNewerRecord, peekStamp, type SignedRecord } from '../crypto/signed-records'
import { withLinks } from '../share/share'
import { isBookmarked, type Bookmark } from './bookmark'
import { DamageCheck } from './damage-check'
import {
  gapInFile,
  gapInFolder,
  MAX_JUNK_BYTES,
  messageFile,
  NEWLINE,
  orFileProblem,
  readableDays,
  recordIn,
  wholeLines,
  type MessageFile,
  type MessageSource,
} from './message-files'

const FIRST_CHUNK_BYTES = 8 * 1024
const MAX_CHUNK_BYTES = 512 * 1024

/** A generous guess, since reading too few days ahead costs a second round of calls. */
const BYTES_PER_RECORD = 700

/** Gives a file's lines from its end, a chunk at a time. It reports why if it cannot reach the start. */
async function* chunksBackward(
  source: MessageSource,
  { path }: MessageFile,
  report: (cause: GapCause) => void,
): AsyncGenerator<{ lines: Buffer[]; size: number }, void> {
  const { share } = source
  let size = FIRST_CHUNK_BYTES
  const end = await orFileProblem(source, share.readEnd(path, size))
  if (typeof end === 'string') {
    report(end)
    return
  }
  let { offset, bytes } = end
  for (;;) {
    // What comes before the first line end may be the end of a longer line.
    const start = offset === 0 ? 0 : bytes.indexOf(NEWLINE) + 1
    const lines = wholeLines(bytes.subarray(start)).map(({ line }) => line)
    const rest = bytes.subarray(0, start)
    // Such a line is too long to be a record, but a record may have been appended to the end of the junk.
    const isOverlong = rest.length > MAX_RECORD_BYTES
    if (isOverlong) lines.unshift(rest.subarray(-MAX_RECORD_BYTES, -1))
    yield { lines: lines.reverse(), size }
    if (offset === 0) return

    size = Math.min(2 * size, MAX_CHUNK_BYTES, offset)
    offset -= size
    const earlier = await orFileProblem(source, share.read(path, offset, size))
    // Too few bytes mean that the file has been cut short or replaced since its end was read.
    if (typeof earlier === 'string' || earlier.length !== size) {
      report(typeof earlier === 'string' ? earlier : 'missing')
      return
    }
    bytes = isOverlong ? earlier : Buffer.concat([earlier, rest])
  }
}

async function* fileBackward(
  source: MessageSource,
  file: MessageFile,
  onGap: OnGap,
  before?: Stamp,
  bookmark?: Bookmark,
): AsyncGenerator<SignedRecord, void> {
  const report = (cause: GapCause) => onGap(gapInFile(file, cause))
  const damage = new DamageCheck(file.station)
  let junkBytes = 0
  for await (const chunk of chunksBackward(source, file, report)) {
    if (junkBytes >= MAX_JUNK_BYTES) {
      report('junk')
      return
    }
    junkBytes += chunk.size
    for (const line of chunk.lines) {
      if (isBookmarked(line, file, bookmark)) return
      const stamp = before && peekStamp(line)
      const isTooNew = before && stamp && compareStamps(stamp, before) >= 0
      const record = isTooNew ? undefined : recordIn(file, line, source)
      const good = isTooNew ? stamp : record
      if (!good) {
        if (isNewerRecord(line)) report('newer format')
        else damage.noteJunk(line)
        continue
      }
      junkBytes = 0
      if (damage.hasLostRecordAfter(good.seq) && record) report('damaged lines')
      damage.noteStartOf(line)
      if (record) yield record
    }
  }
  if (damage.hasLostRecordAfter(undefined)) report('damaged lines')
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

/** Reads a day's folder that has been listed, or the rules folder, which need not exist. */
export async function* dayBackward(
  source: MessageSource,
  channel: Channel,
  day: string,
  onGap: OnGap,
  before?: Stamp,
  bookmark?: Bookmark,
): AsyncGenerator<SignedRecord, void> {
  const listing = await orFileProblem(source, source.share.list(dayPath(channel, day), MESSAGE_FILE_NAME))
  if (typeof listing === 'string') {
    onGap(gapInFolder(channel, day, listing))
    return
  }
  if (listing.isMissing && day !== RULES_FOLDER) onGap(gapInFolder(channel, day, 'missing'))
  const files = withLinks(listing, 'files').flatMap((name) => messageFile(channel, day, name) ?? [])
  yield* newestFirst(files.map((file) => fileBackward(source, file, onGap, before, bookmark)))
}

/** Which records of a channel are wanted. */
export interface Stretch {
  before?: Stamp
  since?: number | Bookmark
  /** About how many, so that the days which hold them can be read side by side. */
  count?: number
}

export async function* channelBackward(
  source: MessageSource,
  channel: Channel,
  onGap: OnGap,
  { before, since = 0, count = 0 }: Stretch = {},
): AsyncGenerator<SignedRecord, void> {
  const [time, bookmark] = typeof since === 'number' ? [since] : [0, since]
  const [firstDay, lastDay] = [dayOf(time), before && dayOf(before.time)]
  const days = (await readableDays(source, channel, onGap))
    .filter((day) => day >= firstDay && day > (bookmark?.closedDay ?? '') && day <= (lastDay ?? day))
    .reverse()
  for (const [at, day] of days.entries()) {
    await source.share.readAhead?.(channelPath(channel), days.slice(at), count * BYTES_PER_RECORD)
    for await (const record of dayBackward(source, channel, day, onGap, before, bookmark)) {
      if (record.time <= time) return
      yield record
    }
  }
}

export const rulesBackward = (
  source: MessageSource,
  channel: number,
  onGap: OnGap,
): AsyncGenerator<SignedRecord, void> => dayBackward(source, channel, RULES_FOLDER, onGap)
