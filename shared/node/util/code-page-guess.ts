// Guesses the code page of a text that is not Unicode. chardet needs a few sentences, and a config file often has one
// word, so the readings are first narrowed to those that are plausible, and to those that this system uses.
import { loadChardet, loadIconv } from './lazy-packages'
import { plausibilityOf } from './code-page-plausibility'
import { WESTERN, WRITINGS, type Writing } from './code-page-table'

const SAMPLE_BYTES = 4096

/** A reading that is less plausible than this is in doubt, even if there is no better one. */
const PLAUSIBLE = 0.75

/** With this many bytes beyond ASCII, chardet's word is enough for a code page that this system does not use. */
const BYTES_FOR_CERTAINTY = 60

let systemLanguages = (): string[] => [new Intl.DateTimeFormat().resolvedOptions().locale]

/** For the desktop app, whose `Intl` has Chromium's language and not the system's. */
export function findSystemLanguagesWith(find: () => string[]): void {
  systemLanguages = find
}

function writingsOf(tag: string): Writing[] {
  const [language = ''] = tag.toLowerCase().split(/[-_]/)
  const name = language !== 'zh' ? language : /hant|(?<!hans)[-_](tw|hk|mo)/i.test(tag) ? 'Hant' : 'Hans'
  return WRITINGS.filter(({ languages }) => languages.includes(name))
}

/** The words that have bytes beyond ASCII. Keywords, paths and English comments would only mislead. */
function sampleOf(bytes: Buffer): Buffer {
  const words = bytes.toString('latin1').split(/[\0- =]+/)
  const sample = words.filter((word) => /[\x80-\xff]/.test(word)).join(' ')
  // A cut between words cannot fall inside a character.
  const end = sample.length > SAMPLE_BYTES ? sample.lastIndexOf(' ', SAMPLE_BYTES) : -1
  return Buffer.from(end > 0 ? sample.slice(0, end) : sample.slice(0, SAMPLE_BYTES), 'latin1')
}

/** Gives chardet's confidence in each name. It does not judge fewer than a dozen wide characters, so they are repeated. */
function confidencesIn(sample: Buffer): Map<string, number> {
  const repeated = Buffer.alloc(
    (sample.length + 1) * Math.ceil(64 / (sample.length + 1)),
    `${sample.toString('latin1')} `,
    'latin1',
  )
  return new Map(
    loadChardet()
      .analyse(repeated)
      .map(({ name, confidence }) => [name, confidence]),
  )
}

interface Reading {
  name: string
  writing: Writing
  text: string
  plausibility: number
  /** How likely a file in this code page is to turn up on this system. */
  likelihood: number
  confidence: number
}

/** Western files turn up in every office. Their spelling is checked most strictly, so one that passes wins a tie. */
const LIKELIHOODS = {
  local: { windows: 4, dos: 2 },
  western: { windows: 5, dos: 3 },
  foreign: { windows: 1, dos: 0 },
}

function readingsOf(sample: Buffer, languages: readonly string[]): Reading[] {
  const confidences = confidencesIn(sample)
  const local = languages.flatMap(writingsOf)
  return WRITINGS.flatMap((writing) => {
    const { windows, dos } =
      LIKELIHOODS[local.includes(writing) ? 'local' : writing === WESTERN ? 'western' : 'foreign']
    const confidence = Math.max(0, ...writing.detectedAs.map((name) => confidences.get(name) ?? 0))
    return writing.pages.map((name, at) => {
      const text = loadIconv().decode(sample, name)
      const plausibility = plausibilityOf(text, name, writing)
      // chardet knows no code page of DOS.
      return {
        name,
        writing,
        text,
        plausibility,
        likelihood: at === 0 ? windows : dos,
        confidence: at === 0 ? confidence : 0,
      }
    })
  })
}

const isBetter = (a: Reading, b: Reading): boolean =>
  (a.plausibility - b.plausibility || a.likelihood - b.likelihood || a.confidence - b.confidence) > 0

const isForeign = ({ likelihood }: Reading): boolean => likelihood <= LIKELIHOODS.foreign.windows

/** Whether a reading that is as plausible as the best one still leaves no doubt. */
function isRuledOut(rival: Reading, best: Reading): boolean {
  if (!isForeign(rival)) return false
  return (
    rival.likelihood === LIKELIHOODS.foreign.dos ||
    best.writing === WESTERN ||
    rival.confidence < best.confidence
  )
}

/** Whether a reading is Western, and as plausible as the best but for its spelling. A name may be spelled in any way. */
function isOddlyWestern({ name, writing, text, plausibility }: Reading, best: Reading): boolean {
  if (!WESTERN.pages.includes(name)) return false
  const lenient =
    writing === WESTERN ? plausibilityOf(text, name, { ...writing, misspelling: undefined }) : plausibility
  return lenient >= best.plausibility
}

const bestOf = (readings: readonly Reading[]): Reading => readings.reduce((a, b) => (isBetter(b, a) ? b : a))

/** @param languages The system's languages, as BCP 47 tags. */
export function guessCodePage(
  bytes: Buffer,
  languages = systemLanguages(),
): { name: string; doubtful: boolean } {
  const sample = sampleOf(bytes)
  const readings = readingsOf(sample, languages)
  // A foreign code page is considered only if it reads well.
  const best = bestOf(readings.filter((each) => !isForeign(each) || each.plausibility >= PLAUSIBLE))
  const rivals = readings.filter(
    ({ text, plausibility }) => text !== best.text && plausibility >= best.plausibility,
  )
  if (!isForeign(best))
    return {
      name: best.name,
      doubtful: best.plausibility < PLAUSIBLE || !rivals.every((rival) => isRuledOut(rival, best)),
    }

  const isCertain =
    rivals.length === 0 &&
    sample.filter((byte) => byte > 0x7f).length >= BYTES_FOR_CERTAINTY &&
    readings.every(({ confidence }) => confidence <= best.confidence)
  if (isCertain) return { name: best.name, doubtful: false }
  return { name: (readings.find((each) => isOddlyWestern(each, best)) ?? best).name, doubtful: true }
}
