import type iconv from 'iconv-lite'
import { MAX_MESSAGE_CHARACTERS } from '../../shared/common/model/limits'
import { loadIconv } from '../../shared/node/util/lazy-packages'
import { decodeText } from '../../shared/node/util/text-encoding'

/** No valid message has more bytes than this, so a longer line is dropped without being held in memory. */
const MAX_LINE_BYTES = 4 * MAX_MESSAGE_CHARACTERS + 4

/** Stands in for a line of input that was too long to keep. */
export const OVERLONG_INPUT_LINE = Symbol('too long')

/** Converts UTF-16, which PowerShell writes, and UTF-32 to UTF-8, so that lines can be split at a single byte. */
async function* convertWideEncodings(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let decoder: ReturnType<typeof iconv.getDecoder> | null | undefined
  for await (const chunk of input) {
    if (decoder === undefined) {
      const { name } = decodeText(chunk).encoding
      decoder = /^utf-(16|32)/.test(name) ? loadIconv().getDecoder(name) : null
    }
    yield decoder ? Buffer.from(decoder.write(chunk)) : chunk
  }
}

/** Gives the lines of a stream as they arrive. Lines that arrive together are in one array. */
export async function* inputLines(
  input: AsyncIterable<Buffer>,
): AsyncGenerator<(string | typeof OVERLONG_INPUT_LINE)[]> {
  const decode = (line: string) => decodeText(Buffer.from(line, 'latin1')).text
  let partial = ''
  let isSkipping = false
  for await (const chunk of convertWideEncodings(input)) {
    const pieces = (partial + chunk.toString('latin1')).split(/\r*\n/)
    partial = pieces.pop() ?? ''
    const lines: (string | typeof OVERLONG_INPUT_LINE)[] = pieces.slice(isSkipping ? 1 : 0).map(decode)
    isSkipping &&= pieces.length === 0
    if (!isSkipping && partial.length > MAX_LINE_BYTES) {
      lines.push(OVERLONG_INPUT_LINE)
      isSkipping = true
    }
    if (isSkipping) partial = ''
    yield lines
  }
  yield [decode(partial.replace(/\r$/, ''))]
}
