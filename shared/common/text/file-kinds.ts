// What the app does with a file goes by the ending of its name, as it does in Windows.
import { splitEnding } from './file-names'

/** SVG is left out on purpose, because it can contain code. */
const SHOWN_PICTURES = ['png', 'jpg', 'jpeg', 'jfif', 'gif', 'webp', 'bmp']

const MAX_PICTURE_BYTES = 20 * 1024 * 1024

/**
 * The kinds that may be opened in another program. docs/security.md says why some common ones are missing, such as
 * doc, xls, rtf, html and zip.
 */
const OPENED_KINDS = new Set([
  ...['pdf', 'txt', 'log', 'md', 'csv', 'tsv'],
  ...['docx', 'xlsx', 'pptx', 'vsdx', 'odt', 'ods', 'odp', 'odg'],
  ...[...SHOWN_PICTURES, 'tif', 'tiff', 'heic', 'heif', 'avif'],
  ...['mp3', 'm4a', 'aac', 'wav', 'flac', 'ogg', 'opus'],
  ...['mp4', 'm4v', 'mov', 'webm', 'mkv', 'avi'],
])

/** What follows the last dot. Only A to Z are made small, because Unicode would turn the Kelvin sign into a k. */
export const kindOf = (name: string): string =>
  splitEnding(name)[1]
    .replace(/.*\./, '')
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase())

export const isDocumentOrMedia = (name: string): boolean => OPENED_KINDS.has(kindOf(name))

/** Whether the app tries to display the file itself. */
export const isShownAsPicture = ({ name, size }: { name: string; size: number }): boolean =>
  SHOWN_PICTURES.includes(kindOf(name)) && size <= MAX_PICTURE_BYTES
