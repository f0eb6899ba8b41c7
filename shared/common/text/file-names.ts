import { CONTROL_CHARACTERS } from './text'

/** The most that a record may have, and that disks take. */
export const MAX_FILE_NAME_LENGTH = 255

/** Windows and macOS limit a name to 255 UTF-16 code units. Linux, and so many file servers, limit it to 255 bytes. */
export const NAME_MEASURES = ['units', 'bytes'] as const
export type NameMeasure = (typeof NAME_MEASURES)[number]

const lengthOf = (text: string, measure: NameMeasure): number =>
  measure === 'units' ? text.length : new TextEncoder().encode(text).length

/** Invisible characters, except the joiners that Persian, Indic scripts and emoji are spelled with. */
const INVISIBLE = /(?![\u200c\u200d])[\p{Cf}\p{Cs}]/gu
const STRAY_JOINERS = /(?<![^\s!-~])[\u200c\u200d]+|[\u200c\u200d]+(?![^\s!-~])/g

/** Windows takes these for devices, whatever their folder and their ending. */
export const DEVICE_NAME = /^(con(in\$|out\$)?|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i

/** "backup.tar.gz" has the ending ".tar.gz". ".gitignore" has none. */
export function splitEnding(name: string): [stem: string, ending: string] {
  const [, stem = name, ending = ''] = /^(.+?)((?:\.tar)?\.[^.\s]{1,20})$/is.exec(name) ?? []
  return [stem, ending]
}

/** Cuts the stem if need be. The cut is marked, so that it can never give the name another ending. */
function fitted(stem: string, ending: string, measure: NameMeasure): string {
  if (lengthOf(stem + ending, measure) <= MAX_FILE_NAME_LENGTH) return stem + ending
  let room = MAX_FILE_NAME_LENGTH - lengthOf(`…${ending}`, measure)
  const kept = Array.from(stem).filter((character) => (room -= lengthOf(character, measure)) >= 0)
  return `${kept.join('')}…${ending}`
}

/**
 * The name under which a file is sent and shown. An ordinary name stays as it is. The result has no folder in it, is
 * legal on Windows, and cannot disguise its ending.
 */
export function safeFileName(name: string): string {
  const plain = (name.split(/[\\/]/).at(-1) ?? '')
    .replace(CONTROL_CHARACTERS, '')
    .replace(INVISIBLE, '')
    .replace(STRAY_JOINERS, '')
    .replace(/[<>:"|?*]/g, '_')
    // A long gap would put the real ending out of sight.
    .replace(/\s{4,}/g, ' ')
    .replace(/^\s+|[.\s]+$/g, '')
    .replace(DEVICE_NAME, '_$&')
  return fitted(...splitEnding(plain || 'file'), 'units')
}

/** The name of a saved copy: "report (2).pdf" for the second one of "report.pdf". The first copy has no number. */
export function savedFileName(name: string, number: number, measure: NameMeasure): string {
  const [stem, ending] = splitEnding(safeFileName(name))
  return fitted(stem, number < 2 ? ending : ` (${number})${ending}`, measure)
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  const power = Math.min(3, Math.max(1, Math.floor(Math.log2(bytes) / 10)))
  const value = bytes / 1024 ** power
  return `${value < 10 ? Number(value.toFixed(1)) : Math.round(value)} ${' KMG'.charAt(power)}B`
}
