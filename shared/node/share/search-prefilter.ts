// The first step of a search. It picks out the few lines that are worth verifying, in the helper process or in the
// local copy.
import { isAscii } from 'node:buffer'
import { FORMAT_VERSION } from '../../common/format/share-paths'
import {
  searchMatcherFor,
  searchTermsOf,
  type Searchable,
  type SearchWording,
} from '../../common/model/search'
import { BOLD_MARK, foldCharacters, foldText, WORD_CHARACTERS } from '../../common/text/search-text'

/** Which lines to keep. No signature is checked here, so a line that is kept is only a candidate. */
export interface SearchPrefilter {
  /** Keep the unencrypted lines that match this search. */
  query?: SearchWording
  /** Keep any line whose bytes contain one of these strings. */
  marks: string[]
  /** Keep any line in which a field with one of these names holds an object, and with those any of a newer format. */
  objects?: string[]
  /** Keep only the first line that contains one of these strings. It shows that the file has such lines. */
  samples?: string[]
}

// Only an amendment has the first of these fields, and only an aside has the second.
export const AMENDMENT_FIELD = 'target'
export const ASIDE_FIELD = 'keys'

/** Marks an encrypted record. It has no opening quote, because a search is faster if it starts with a rarer byte. */
export const BOX_MARK = 'box":'
export const SCRAMBLED_MARK = 'kind":"scrambled"'

const RECORD_START = '{"v":'
const VERSION_DIGIT = String(FORMAT_VERSION)
const OTHER_FORMAT = new RegExp(`(?<![^\\n])\\{"v":(?!${FORMAT_VERSION},)\\d+,`, 'y')

/** A JSON escape can stand for any letter, so a line that has one must be parsed before it can be ruled out. */
const ESCAPE = '\\u'

const HIGH_BITS = 0x80808080
const MAX_FOLDED_RUNS = 10_000

/** More anchors, or longer ones, would rule out hardly any more lines. */
const MAX_ANCHORS = 4
const MAX_ANCHOR_CHARACTERS = 32

/** A record may spell these in another way: JSON escapes some, and the others have kin in ASCII or are marks. */
const UNCERTAIN_CHARACTERS = /["'\\/ *_\p{Cc}]/u
const TWO_WORD_CHARACTERS = new RegExp(`^[${WORD_CHARACTERS}]{2}$`, 'u')

/** Finds the next non-ASCII byte. Testing sixteen bytes at a time is four times as quick as a regular expression. */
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

/**
 * Finds the next object that follows one of the labels, or the next record of another format. Searching for braces is
 * quicker than searching for the labels: most records have only one brace, while a label's letters occur all through
 * the signatures.
 */
function nextObject(text: string, labels: readonly string[], from: number): number {
  for (let at = text.indexOf('{', from); at >= 0; at = text.indexOf('{', at + 1)) {
    if (text[at - 1] === ':') {
      for (const label of labels) if (text.endsWith(label, at)) return at
    } else if (
      text[at + RECORD_START.length] !== VERSION_DIGIT ||
      text[at + RECORD_START.length + 1] !== ','
    ) {
      OTHER_FORMAT.lastIndex = at
      if (OTHER_FORMAT.test(text)) return at
    }
  }
  return -1
}

const foldedRuns = new Map<string, string>()

/**
 * Folds a run of UTF-8 bytes that were read as latin1. The results are cached, because the same few accented
 * letters recur.
 */
function foldRun(run: string): string {
  if (foldedRuns.size >= MAX_FOLDED_RUNS) foldedRuns.clear()
  let folded = foldedRuns.get(run)
  if (folded === undefined) {
    const bytes = Buffer.from(run, 'latin1')
    // The cache's key is a copy, because a slice of a string keeps the whole string in memory.
    foldedRuns.set(bytes.toString('latin1'), (folded = foldCharacters(bytes.toString())))
  }
  return folded
}

/**
 * Gives patterns that are all in the folded bytes of every record that matches, unless it has an `ESCAPE` or a
 * `BOLD_MARK`. The longest comes first, since it is likely to be the rarest.
 */
function anchorsOf(query: SearchWording): string[] {
  const terms = searchTermsOf(query)
  return (terms.length > 0 ? terms : [foldText(query.from ?? '')])
    .flatMap((term) => term.split(UNCERTAIN_CHARACTERS))
    .filter((piece) => piece !== '')
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_ANCHORS)
    .map((piece) =>
      Array.from(piece)
        .slice(0, MAX_ANCHOR_CHARACTERS)
        .map((character, at, all) => {
          // The mark of italic may stand anywhere but inside a word.
          const mayFollowMark = at > 0 && !TWO_WORD_CHARACTERS.test(`${all[at - 1]}${character}`)
          return `${mayFollowMark ? '_*' : ''}${character.replace(/[$()+.?[\]^{|}]/, '\\$&')}`
        })
        .join(''),
    )
}

export function searchableFieldsOf(line: string): Searchable | undefined {
  try {
    // An interrupted write leaves no line end, so a good record may follow a broken one on the same line.
    const record = line.slice(Math.max(0, line.lastIndexOf(RECORD_START)))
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

/**
 * Picks the lines to keep out of a buffer of whole lines. They are returned in latin1, with one character for
 * each byte.
 */
export type PrefilterScanner = (bytes: Buffer) => string[]

export function scannerFor({ query, marks, objects = [], samples = [] }: SearchPrefilter): PrefilterScanner {
  const labels = objects.map((name) => `"${name}":`)
  const matches = query && searchMatcherFor(query)
  const anchors = query ? anchorsOf(query) : []
  const inLine = anchors.map((anchor) => new RegExp(anchor, 'i'))
  const inText = new RegExp(anchors[0] ?? '\\n', 'gi')
  const hasAnchors = (text: string) => inLine.every((anchor) => anchor.test(text))

  const isMatch = (line: string) => {
    const folded = line.replace(/[\x80-\xff]+/g, foldRun)
    if (!hasAnchors(folded) && !folded.includes(BOLD_MARK) && !line.includes(ESCAPE)) return false
    const fields = searchableFieldsOf(Buffer.from(line, 'latin1').toString())
    return fields !== undefined && matches?.(fields) === true
  }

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
    for (const sample of samples) visit((from) => (from === 0 ? text.indexOf(sample) : -1))
    if (labels.length > 0) visit((from) => nextObject(text, labels, from))
    if (matches) {
      for (const sign of [ESCAPE, BOLD_MARK]) visit((from) => text.indexOf(sign, from), isMatch)
      if (hasAnchors(text)) visit(nextPlain, isMatch)
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
      if (!isAscii(bytes)) visit((from) => nextNotAscii(view, from), isMatch)
    }
    return [...kept.values()].filter((line) => line !== undefined)
  }
}
