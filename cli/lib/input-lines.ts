import iconv from 'iconv-lite'
import { MAX_MESSAGE_CHARACTERS } from '../../shared/common/model/limits'
import { decodeText } from '../../shared/node/util/text-encoding'

/** No message within the limit is longer than this, so no more of a line is kept. */
const MAX_LINE_BYTES = 4 * MAX_MESSAGE_CHARACTERS + 4

export const OVERLONG_INPUT_LINE = Symbol('too long')

/** PowerShell writes UTF-16, in which a line does not end at a byte. */
async function* convertWideEncodings(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let decoder: ReturnType<typeof iconv.getDecoder> | null | undefined
  for await (const chunk of input) {
    if (decoder === undefined) {
      const { name } = decodeText(chunk).encoding
      decoder = /^utf-(16|32)/.test(name) ? iconv.getDecoder(name) : null
    }
    yield decoder ? Buffer.from(decoder.write(chunk)) : chunk
  }
}

/** Gives the lines of a stream as they come, those that came together in one array. */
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
