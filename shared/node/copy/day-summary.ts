// A few bits about a day, from which a search can tell that it would find nothing there.
import { searchTermsOf } from '../../common/model/search'
import { foldText, searchedFormsOf } from '../../common/text/search-text'
import {
  AMENDMENT_FIELD,
  ASIDE_FIELD,
  BOX_MARK,
  scannerFor,
  SCRAMBLED_MARK,
  searchableFieldsOf,
  type SearchPrefilter,
} from '../share/search-prefilter'

/** Raise it when a summary of the same day would come out differently, so that stored ones are made anew. */
export const SUMMARY_VERSION = 2

const MARKS = [BOX_MARK, SCRAMBLED_MARK]
const OBJECTS = [AMENDMENT_FIELD, ASIDE_FIELD]

/** With this many, a run of three letters that a day lacks passes for present about one time in six. */
const BITS_PER_TRIGRAM = 6

export interface DaySummary {
  /** A Bloom filter, in base64, of each run of three characters in the day's texts, file names and handles. */
  trigrams: string
  /** Those of `MARKS` and `OBJECTS` that the day has. */
  has: string[]
}

const HASH_BITS = 20

/** Marks the hashes that a text has given so far. It is many times as quick as a `Set`. */
const isTaken = new Uint8Array(2 ** HASH_BITS)

/** Gives a hash of each different run of three characters in a folded text. */
function trigramsOf(folded: string): number[] {
  const hashes: number[] = []
  for (let at = 2; at < folded.length; at++) {
    const mixed = Math.imul(folded.charCodeAt(at - 2) * 65_599 + folded.charCodeAt(at - 1), 0x01000193)
    const hash = Math.imul(mixed ^ folded.charCodeAt(at), 0x9e3779b1) >>> (32 - HASH_BITS)
    if (isTaken[hash] === 0) hashes.push(hash)
    isTaken[hash] = 1
  }
  for (const hash of hashes) isTaken[hash] = 0
  return hashes
}

const findObjects = scannerFor({ marks: [], objects: OBJECTS })

/** Nothing is decrypted for a summary, so it says nothing of what is in a scrambled or private line. */
export function summarize(files: readonly Buffer[]): DaySummary {
  const [texts, handles] = [[] as string[], new Set<string>()]
  for (const bytes of files) {
    for (const line of bytes.toString().split('\n')) {
      const fields = searchableFieldsOf(line)
      if (fields) texts.push(fields.text)
      if (fields?.file) texts.push(fields.file.name)
      if (fields) handles.add(fields.handle)
    }
  }
  const hashes = trigramsOf(searchedFormsOf([...texts, ...handles].join(' ')).join(' '))
  const bits = Buffer.alloc(Math.ceil((hashes.length * BITS_PER_TRIGRAM + 1) / 8))
  for (const hash of hashes) {
    const at = (hash >>> 3) % bits.length
    bits[at] = (bits[at] ?? 0) | (1 << (hash & 7))
  }
  const marks = MARKS.filter((mark) => files.some((bytes) => bytes.includes(mark)))
  const hasObjects = files.some((bytes) => findObjects(bytes).length > 0)
  return { trigrams: bits.toString('base64'), has: hasObjects ? [...marks, ...OBJECTS] : marks }
}

/** Gives the part of a prefilter that may keep a line of a day, or undefined if no part can. */
type Narrower = (summary: DaySummary) => SearchPrefilter | undefined

export function narrowerFor(prefilter: SearchPrefilter): Narrower {
  const { query, marks, objects = [], samples = [] } = prefilter
  const wanted = query ? [...searchTermsOf(query), foldText(query.from ?? '')].flatMap(trigramsOf) : []
  const others = [...marks, ...objects, ...samples]
  const hasUnknown = others.some((other) => !MARKS.includes(other) && !OBJECTS.includes(other))
  // Every day is given these same objects, so that a scanner is made only once for each.
  const withoutQuery = { ...prefilter, query: undefined }
  const queryAlone = { query, marks: [] }
  return ({ trigrams, has }) => {
    const bits = Buffer.from(trigrams, 'base64')
    const isPresent = (hash: number) => ((bits[(hash >>> 3) % bits.length] ?? 0) & (1 << (hash & 7))) !== 0
    const mayMatch = query !== undefined && wanted.every(isPresent)
    if (hasUnknown || others.some((other) => has.includes(other))) return mayMatch ? prefilter : withoutQuery
    return mayMatch ? queryAlone : undefined
  }
}
