// Detects and keeps the encodings in which people save text files: from DOS editors, Notepad, PowerShell and Unix.
import { isUtf8 } from 'node:buffer'
import { loadIconv } from './lazy-packages'

interface Encoding {
  name: string
  bom: boolean
}

export interface DecodedText {
  text: string
  encoding: Encoding
  /** The file does not say what its encoding is, and its text does not make it clear. */
  doubtful: boolean
}

export const UTF8: Encoding = { name: 'utf-8', bom: false }

// UTF-32LE has to come before UTF-16LE, because its mark starts with the mark of UTF-16LE.
const BYTE_ORDER_MARKS = Object.entries({
  'utf-8': 'efbbbf',
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
})

/** The code pages of Western Windows, American DOS and Western European DOS. In a tie, the earlier one is chosen. */
const CODE_PAGES = ['windows-1252', 'cp437', 'cp850']

const SAMPLE_BYTES = 64 * 1024

/** Recognizes UTF-16 that has no byte order mark, by the zero byte that each Latin letter has in it. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  const zerosAt = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length
  const [even, odd] = [zerosAt(0), zerosAt(1)]
  // An 8-bit file to which PowerShell appended UTF-16 has such zeros too, but not from its start.
  if (Math.max(even, odd) < sample.length / 8 || !sample.subarray(0, 8).includes(0)) return undefined
  if (odd > even * 4) return 'utf-16le'
  return even > odd * 4 ? 'utf-16be' : undefined
}

/**
 * A UTF-8 file with a stray byte is still read as UTF-8. That loses one character, where a code page would
 * garble every accent.
 */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/[\0-\x7f]+/g, '')
  return beyondAscii.replaceAll('\ufffd', '').length > beyondAscii.length / 2
}

/** Scores a decoding: how many of its non-ASCII characters stand where a writer would put them. */
function plausibility(text: string): number {
  const likely = [
    /(?<![à-ÿ]{2})[ß-öø-ÿœ](?![à-ÿ]{2})/g,
    /(?<![a-zà-ÿ])[À-ÖØ-ÝŒ](?![À-ÿ])/g,
    /(?<![\p{L}─-▟])[“‘„«¿¡–—€£©®°§•·]|[”’»…™®°€](?![\p{L}─-▟])|(?<=[a-z])’(?=[a-z])/gu,
    /[─-▟]{2,}|(?<!\p{L})[│║]|[│║](?!\p{L})/gu,
  ]
  return likely.reduce((sum, pattern) => sum + (text.match(pattern)?.join('').length ?? 0), 0)
}

function guessCodePage(sample: Buffer): { name: string; doubtful: boolean } {
  const readings = CODE_PAGES.map((name) => {
    const text = loadIconv().decode(sample, name)
    return { name, text, score: plausibility(text) }
  })
  const best = readings.reduce((a, b) => (b.score > a.score ? b : a))
  const isTied = readings.some(({ text, score }) => score === best.score && text !== best.text)
  const beyondAscii = sample.filter((byte) => byte > 0x7f).length
  return { name: best.name, doubtful: isTied || best.score < beyondAscii * 0.75 }
}

export function decodeText(bytes: Buffer): DecodedText {
  const start = bytes.subarray(0, 4).toString('hex')
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark))?.[0]
  const certain =
    marked ?? unmarkedUtf16(sample) ?? (isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf-8' : undefined)
  const { name, doubtful } = certain ? { name: certain, doubtful: false } : guessCodePage(sample)
  const text = name === 'utf-8' ? bytes.toString().replace(/^\ufeff/, '') : loadIconv().decode(bytes, name)
  return {
    text,
    encoding: { name, bom: marked !== undefined },
    doubtful,
  }
}

/** Encodes a text in the given encoding if `decodeText` would read it back the same, and otherwise in UTF-8. */
export function encodeText(text: string, { name, bom }: Encoding): Buffer {
  const bytes = loadIconv().encode(text, name, { addBOM: bom })
  return decodeText(bytes).text === text ? bytes : loadIconv().encode(text, 'utf-8', { addBOM: true })
}

/** DOS editors end a file with Ctrl-Z, and may leave anything after it. */
export const beforeDosEnd = (text: string): string => text.split('\x1a', 1)[0] ?? ''
