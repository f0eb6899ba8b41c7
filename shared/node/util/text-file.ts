import { copyFile, readFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { causeOf, Refusal } from '../../common/model/errors'
import { messageLengthProblem } from '../../common/model/limits'
import type { FileToTransmit } from '../../common/model/line'
import { formatNumber, splitLines } from '../../common/text/text'
import { beforeDosEnd, decodeText, encodingWarningFor, type DecodedText } from './text-encoding'

export const MAX_TEXT_FILE_BYTES = 1024 * 1024
export const TEXT_FILE_LIMIT_TEXT = 'a text file can have up to 1 MB'
const MAX_LINES_TO_TRANSMIT = 10_000

/** A file with a larger fraction of control characters is not text. Escape codes and form feeds do not count. */
const BINARY_FRACTION = 0.01

/** Reads a text file of up to 1 MB, in any encoding. Pass an error from it to `causeOf` to word it for the user. */
export async function readTextFile(path: string): Promise<DecodedText & { bytes: Buffer }> {
  const stats = await stat(path)
  if (!stats.isFile()) throw new Refusal(stats.isDirectory() ? 'it is a folder' : 'it is not a file')
  if (stats.size > MAX_TEXT_FILE_BYTES) throw new Refusal(TEXT_FILE_LIMIT_TEXT)
  const bytes = await readFile(path)
  return { ...decodeText(bytes), bytes }
}

/** Call before a file that may have been misread is written anew, so that nothing is lost. Gives the copy's path. */
export async function keepOriginalOf(path: string): Promise<string> {
  const kept = `${path}.original-${Date.now()}`
  await copyFile(path, kept)
  return kept
}

function isBinary(text: string): boolean {
  const body = beforeDosEnd(text)
  const controls = body.match(/(?![\t-\r]|\p{Cc}\[)\p{Cc}/gu)?.length ?? 0
  // DOS pads a file to a whole sector after the Ctrl-Z that ends it. Anything more than padding is binary
  // data, as in a PNG.
  const padding = text.slice(body.length)
  const hasDataAfterEnd = padding.length > 512 || (/[^\p{Cc}\s]/u.test(padding) && padding.includes('\0'))
  return (
    body.includes('\0') ||
    controls > body.length * BINARY_FRACTION ||
    hasDataAfterEnd ||
    text.startsWith('%PDF-')
  )
}

/** Checks the whole file first, so that a transmission is never refused half way. */
export async function readForTransmitting(path: string): Promise<FileToTransmit> {
  const name = basename(path)
  const decoded = await readTextFile(path).catch((error: unknown) => {
    throw new Refusal(`Cannot transmit ${path}: ${causeOf(error)}.`)
  })
  const { text } = decoded
  if (isBinary(text)) throw new Refusal(`Cannot transmit ${name}: it is a binary file, not text.`)

  const all = splitLines(beforeDosEnd(text).replace(/[\f\ufeff]/g, ''))
  for (const [index, line] of all.entries()) {
    const problem = messageLengthProblem(line)
    if (problem !== undefined) throw new Refusal(`Cannot transmit line ${index + 1} of ${name}. ${problem}`)
  }
  const lines = all.filter((line) => line.trim() !== '')
  if (lines.length === 0) throw new Refusal(`Cannot transmit ${name}: it is empty.`)
  if (lines.length > MAX_LINES_TO_TRANSMIT) {
    const [most, count] = [MAX_LINES_TO_TRANSMIT, lines.length].map(formatNumber)
    throw new Refusal(
      `Cannot transmit ${name}: a file can have up to ${String(most)} lines; this one has ${String(count)}.`,
    )
  }
  return { name, lines, warning: encodingWarningFor(name, decoded) }
}

/** Like `readTextFile`, but tells the user itself if the file may have been misread. */
export async function readTextOrWarn(path: string, warn: (text: string) => void): Promise<string> {
  const decoded = await readTextFile(path)
  const warning = isBinary(decoded.text) ? undefined : encodingWarningFor(path, decoded)
  if (warning !== undefined) warn(warning)
  return decoded.text
}

/** Reads the lines of a text file, such as a file of commands. Throws a `Refusal` if that fails. */
export async function readLines(path: string, warn: (text: string) => void): Promise<string[]> {
  const text = await readTextOrWarn(path, warn).catch((error: unknown) => {
    throw new Refusal(`Cannot read ${path}: ${causeOf(error)}.`)
  })
  if (isBinary(text)) throw new Refusal(`Cannot read ${path}: it is a binary file, not text.`)
  return splitLines(beforeDosEnd(text).replaceAll('\ufeff', ''))
}
