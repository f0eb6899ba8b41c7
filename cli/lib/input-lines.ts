import { isUtf8 } from 'node:buffer'
import type iconv from 'iconv-lite'
import { MAX_MESSAGE_CHARACTERS } from '../../shared/common/model/limits'
import { loadIconv } from '../../shared/node/util/lazy-packages'
import {
  decodeAs,
  decodeText,
  evidentEncodingOf,
  mayBeMisread,
  UTF8,
} from '../../shared/node/util/text-encoding'

/** No valid message has more bytes than this, so a longer line is dropped without being held in memory. */
const MAX_LINE_BYTES = 4 * MAX_MESSAGE_CHARACTERS + 4

const NEW_LINE = Buffer.from('\n')

/** Stands in for a line of input that was too long to keep. */
export const OVERLONG_INPUT_LINE = Symbol('too long')

/** Converts UTF-16, which PowerShell writes, and UTF-32 to UTF-8, so that lines can be split at a single byte. */
async function* convertWideEncodings(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let decoder: ReturnType<typeof iconv.getDecoder> | null | undefined
  for await (const chunk of input) {
    if (decoder === undefined) {
      const { name } = evidentEncodingOf(chunk) ?? UTF8
      decoder = /^utf-(16|32)/.test(name) ? loadIconv().getDecoder(name) : null
    }
    yield decoder ? Buffer.from(decoder.write(chunk)) : chunk
  }
}

/** Decodes lines of latin1 bytes. Those that are not UTF-8 are judged together, since one line is little to go by. */
function decodeLines(lines: readonly string[], onDoubt: (encoding: string) => void): string[] {
  const all = lines.map((line) => Buffer.from(line, 'latin1'))
  const others = decodeText(Buffer.concat(all.flatMap((bytes) => (isUtf8(bytes) ? [] : [bytes, NEW_LINE]))))
  if (mayBeMisread(others)) onDoubt(others.encoding.name)
  return all.map((bytes) => decodeAs(bytes, isUtf8(bytes) ? UTF8 : others.encoding))
}

/** Gives the lines of a stream as they arrive. Lines that arrive together are in one array. */
export async function* inputLines(
  input: AsyncIterable<Buffer>,
  warn: (text: string) => void,
): AsyncGenerator<(string | typeof OVERLONG_INPUT_LINE)[]> {
  let hasWarned = false
  const onDoubt = (encoding: string) => {
    if (!hasWarned)
      warn(
        `The encoding of the input is unclear, and it was read as ${encoding}. If that is wrong, give it as UTF-8.`,
      )
    hasWarned = true
  }
  let partial = ''
  let isSkipping = false
  for await (const chunk of convertWideEncodings(input)) {
    const pieces = (partial + chunk.toString('latin1')).split(/\r*\n/)
    partial = pieces.pop() ?? ''
    const lines: (string | typeof OVERLONG_INPUT_LINE)[] = decodeLines(
      pieces.slice(isSkipping ? 1 : 0),
      onDoubt,
    )
    isSkipping &&= pieces.length === 0
    if (!isSkipping && partial.length > MAX_LINE_BYTES) {
      lines.push(OVERLONG_INPUT_LINE)
      isSkipping = true
    }
    if (isSkipping) partial = ''
    yield lines
  }
  yield decodeLines([partial.replace(/\r$/, '')], onDoubt)
}
