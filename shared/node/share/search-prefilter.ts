// The first step of a search. It runs in the helper, so that only the few lines worth checking cross to the station.
import { isAscii } from 'node:buffer'
import { matcherFor } from '../../common/model/search'
import { foldForSearch } from '../../common/text/text'

/** Which lines to keep. Nothing here is verified, so it only ever says "perhaps". */
export interface SearchPrefilter {
  /** Clear lines that match. */
  query?: { text: string; from?: string }
  /** Whatever has this in its bytes. */
  marks: string[]
  /** Whatever has an object in a field of one of these names. */
  objects?: string[]
}

const RECORD_START = '{"v":'

/** It can spell any letter. */
const ESCAPE = '\\u'

const HIGH_BITS = 0x80808080
const MAX_FOLDED_RUNS = 10_000

/** Sixteen bytes at a time, which is four times as quick as a pattern. */
function nextNotAscii(bytes: DataView, from: number): number {
  const end = bytes.byteLength
  let at = from
  for (; at + 16 <= end; at += 16) {
    const bits =
      bytes.getInt32(at, true) |
      bytes.getInt32(at + 4, true) |
      bytes.getInt32(at + 8, true) |
      bytes.getInt32(at + 12, true)
    if ((bits & HIGH_BITS) !== 0) break
  }
  while (at < end && bytes.getUint8(at) < 0x80) at++
  return at < end ? at : -1
}

/** Goes from brace to brace: most records have one, while every letter of a label is all over the signatures. */
function nextObject(text: string, labels: readonly string[], from: number): number {
  for (let at = text.indexOf('{', from); at >= 0; at = text.indexOf('{', at + 1)) {
    if (text[at - 1] !== ':') continue
    for (const label of labels) if (text.endsWith(label, at)) return at
  }
  return -1
}

const foldedRuns = new Map<string, string>()

/** Folds UTF-8 that was read as latin1. The same few accented letters come again and again. */
function foldRun(run: string): string {
  if (foldedRuns.size >= MAX_FOLDED_RUNS) foldedRuns.clear()
  let folded = foldedRuns.get(run)
  if (folded === undefined) {
    const bytes = Buffer.from(run, 'latin1')
    // Under a copy, since a part of a string keeps the whole of it alive.
    foldedRuns.set(bytes.toString('latin1'), (folded = foldForSearch(bytes.toString())))
  }
  return folded
}

function searchableFieldsOf(line: string) {
  try {
    // A torn write leaves no line end, so a good record may follow a broken one.
    const record = Buffer.from(line.slice(Math.max(0, line.lastIndexOf(RECORD_START))), 'latin1').toString()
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

/** Picks lines out of a run of whole ones. They come back in latin1, a character a byte. */
export type PrefilterScanner = (bytes: Buffer) => string[]

export function scannerFor({ query, marks, objects = [] }: SearchPrefilter): PrefilterScanner {
  const labels = objects.map((name) => `"${name}":`)
  const matches = query && matcherFor(query)
  const needle = foldForSearch(query?.text || (query?.from ?? ''))
  // The longest part that JSON does not escape.
  const [plain = ''] = needle.split(/["\\/\p{Cc}]/u).sort((a, b) => b.length - a.length)
  const source = plain.replace(/[$()*+.?[\]^{|}]/g, '\\$&')
  const [inLine, inText] = [new RegExp(source, 'i'), new RegExp(source || '\\n', 'gi')]

  const isMatch = (line: string) => {
    const fields = searchableFieldsOf(line)
    return fields !== undefined && matches?.(fields) === true
  }
  const isMatchIfFolded = (line: string) =>
    inLine.test(line.replace(/[\x80-\xff]+/g, foldRun)) && isMatch(line)

  return (bytes) => {
    const text = bytes.toString('latin1')
    const kept = new Map<number, string | undefined>()
    const visit = (find: (from: number) => number, isWanted?: (line: string) => boolean) => {
      for (let at = find(0), end = 0; at >= 0 && end >= 0; at = find(end + 1)) {
        const start = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1
        end = text.indexOf('\n', at)
        if (end < 0 || kept.has(start)) continue
        const line = text.slice(start, end)
        kept.set(start, !isWanted || isWanted(line) ? line : undefined)
      }
    }
    const nextPlain = (from: number) => {
      inText.lastIndex = from
      return inText.exec(text)?.index ?? -1
    }

    for (const mark of marks) visit((from) => text.indexOf(mark, from))
    if (labels.length > 0) visit((from) => nextObject(text, labels, from))
    if (matches) {
      visit((from) => text.indexOf(ESCAPE, from), isMatch)
      visit(nextPlain, isMatch)
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
      if (!isAscii(bytes)) visit((from) => nextNotAscii(view, from), isMatchIfFolded)
    }
    return [...kept.values()].filter((line) => line !== undefined)
  }
}
