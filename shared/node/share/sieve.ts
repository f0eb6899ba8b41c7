// The first step of a search. It runs in the helper, so that only the few lines worth checking cross to the station.
import { isAscii } from 'node:buffer'
import { MAX_RECORD_BYTES } from '../../common/limits'
import { matcherFor } from '../../common/search'
import { foldForSearch } from '../../common/text'
import { ifUnreadable, type Cursor, type Sifted } from './share'

/** Which lines to keep. Nothing here is verified, so it only ever says "perhaps". */
export interface Sieve {
  /** Clear lines that match. */
  query?: { text: string; from?: string }
  /** Whatever has this in its bytes. */
  marks: string[]
}

const CHUNK_BYTES = 4 * MAX_RECORD_BYTES

/** One call is kept short, so that polls and writes get their turn. */
const TURN_MS = 50

/** Whatever could spell a letter in another way than as plain ASCII. */
const ESCAPE = '\\u'

const RECORD_START = '{"v":'

const BLOCK_BYTES = 1024

function nextNotAscii(bytes: Buffer, from: number): number {
  let at = from
  while (at < bytes.length && isAscii(bytes.subarray(at, at + BLOCK_BYTES))) at += BLOCK_BYTES
  while (at < bytes.length && (bytes[at] ?? 0) < 0x80) at++
  return at < bytes.length ? at : -1
}

function fieldsOf(line: string) {
  try {
    // A torn write leaves no line end, so a good record may follow a broken one.
    const record = line.includes(RECORD_START, 1) ? line.slice(line.lastIndexOf(RECORD_START)) : line
    const { text, handle, file } = JSON.parse(record) as {
      text?: unknown
      handle?: unknown
      file?: { name?: unknown }
    }
    if (typeof text !== 'string' || typeof handle !== 'string') return undefined
    return { text, handle, file: typeof file?.name === 'string' ? { name: file.name } : undefined }
  } catch {
    return undefined
  }
}

/** Gives a function that picks lines out of a run of whole ones. They come back in latin1, a character a byte. */
function sifterFor({ query, marks }: Sieve): (bytes: Buffer) => string[] {
  const matches = query && matcherFor(query)
  const needle = foldForSearch(query?.text || (query?.from ?? ''))
  // JSON may escape the other characters, so an ASCII line is looked through for the longest run of these.
  const [plainRun = ''] = (needle.match(/[\w ]+/g) ?? []).sort((a, b) => b.length - a.length)
  const inAscii = isAscii(Buffer.from(needle)) ? new RegExp(plainRun || '\\n', 'gi') : undefined

  return (bytes) => {
    const text = bytes.toString('latin1')
    const kept = new Map<number, string | undefined>()
    const visit = (find: (from: number) => number, isWanted: (start: number, end: number) => boolean) => {
      for (let at = find(0), end = 0; at >= 0 && end >= 0; at = find(end + 1)) {
        const start = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1
        end = text.indexOf('\n', at)
        if (end < 0 || kept.has(start)) continue
        kept.set(start, isWanted(start, end) ? text.slice(start, end) : undefined)
      }
    }
    const literally = (mark: string) => (from: number) => text.indexOf(mark, from)
    const by = (pattern: RegExp) => (from: number) => {
      pattern.lastIndex = from
      return pattern.exec(text)?.index ?? -1
    }
    const isMatch = (start: number, end: number) => {
      const fields = fieldsOf(bytes.toString('utf8', start, end))
      return fields !== undefined && matches?.(fields) === true
    }

    for (const mark of marks) visit(literally(mark), () => true)
    if (matches) {
      if (inAscii) visit(by(inAscii), isMatch)
      visit(literally(ESCAPE), isMatch)
      if (!isAscii(bytes)) visit((from) => nextNotAscii(bytes, from), isMatch)
    }
    return [...kept.values()].filter((line) => line !== undefined)
  }
}

export async function siftFiles(
  names: readonly string[],
  sieve: Sieve,
  from: Cursor = { name: '', offset: 0 },
  read: (name: string, offset: number, length: number) => Promise<Buffer>,
): Promise<Sifted> {
  const [sift, startedAt] = [sifterFor(sieve), performance.now()]
  const found: Sifted['found'] = []
  for (const name of names.filter((each) => each >= from.name).sort()) {
    for (let offset = name === from.name ? from.offset : 0, isFull = true; isFull;) {
      const hasMoved = name !== from.name || offset > from.offset
      if (hasMoved && performance.now() - startedAt > TURN_MS) return { found, next: { name, offset } }
      const bytes = await read(name, offset, CHUNK_BYTES).catch(ifUnreadable(Buffer.alloc(0)))
      const whole = bytes.lastIndexOf('\n') + 1
      const lines = sift(bytes.subarray(0, whole))
      if (lines.length > 0) found.push({ name, lines })
      // A chunk without a line end is junk, and nothing after it is looked at.
      isFull = bytes.length === CHUNK_BYTES && whole > 0
      offset += whole
    }
  }
  return { found }
}
