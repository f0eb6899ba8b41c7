// Detects and keeps the encodings in which people save text files: from DOS editors, Notepad, PowerShell and Unix.
import { isUtf8 } from 'node:buffer'
import { guessCodePage } from './code-page-guess'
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

/** Letters and marks that few languages use. A short Chinese or Korean name that passes for UTF-8 mostly has one. */
const RARE_LETTER = /[\u0180-\u02ff\u0370-\u0385\u03cf-\u03ff\u0460-\u052f\u0700-\u07ff]/

/** Whether valid UTF-8 may be so by chance, as the bytes of 系统 in GBK are. */
function isUtf8ByChance(bytes: Buffer): boolean {
  const text = bytes.toString()
  return (
    RARE_LETTER.test(text) &&
    /^[\0-\x7f]*(?<![a-z])(?:[\xc2-\xdf][\xa1-\xbf]){2,4}(?![a-z])[\0-\x7f]*$/.test(bytes.toString('latin1'))
  )
}

/** The form of Unicode that a byte order mark, or the zeros of UTF-16, show. */
export function evidentEncodingOf(bytes: Buffer): Encoding | undefined {
  const start = bytes.subarray(0, 4).toString('hex')
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark))?.[0]
  const name = marked ?? unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES))
  return name === undefined ? undefined : { name, bom: marked !== undefined }
}

function detectEncoding(bytes: Buffer): Omit<DecodedText, 'text'> {
  const evident = evidentEncodingOf(bytes)
  if (evident) return { encoding: evident, doubtful: false }
  if (isUtf8(bytes)) return { encoding: UTF8, doubtful: isUtf8ByChance(bytes) }
  const { name, doubtful } = guessCodePage(bytes)
  return doubtful && isMostlyUtf8(bytes)
    ? { encoding: UTF8, doubtful: false }
    : { encoding: { name, bom: false }, doubtful }
}

export const decodeAs = (bytes: Buffer, { name }: Encoding): string =>
  name === 'utf-8' ? bytes.toString().replace(/^\ufeff/, '') : loadIconv().decode(bytes, name)

export function decodeText(bytes: Buffer): DecodedText {
  const detected = detectEncoding(bytes)
  return { ...detected, text: decodeAs(bytes, detected.encoding) }
}

/** Whether some of a text may not be what its writer meant. U+FFFD stands for a byte that made no sense. */
export const mayBeMisread = ({ text, doubtful }: DecodedText): boolean => doubtful || text.includes('\ufffd')

/** Names the file, the guess and the cure, if the file may have been misread. */
export const encodingWarningFor = (file: string, decoded: DecodedText): string | undefined =>
  mayBeMisread(decoded)
    ? `The encoding of ${file} is unclear, and it was read as ${decoded.encoding.name}. If that is wrong, save it as UTF-8.`
    : undefined

/** Encodes a text in the given encoding if `decodeText` would surely read it back the same, and otherwise in UTF-8. */
export function encodeText(text: string, { name, bom }: Encoding): Buffer {
  const bytes = loadIconv().encode(text, name, { addBOM: bom })
  const readBack = decodeText(bytes)
  return readBack.text === text && !readBack.doubtful
    ? bytes
    : loadIconv().encode(text, 'utf-8', { addBOM: true })
}

/** DOS editors end a file with Ctrl-Z, and may leave anything after it. */
export const beforeDosEnd = (text: string): string => text.split('\x1a', 1)[0] ?? ''
