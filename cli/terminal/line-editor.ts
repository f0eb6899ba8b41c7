import { createInterface } from 'node:readline'
import { PassThrough } from 'node:stream'
import { CONTROL_CHARACTERS } from '../../shared/common/text/text'
import { isControl, isEnter, type Keyboard, type TerminalKey } from './keyboard'

/** Stands for a line break in pasted text, which a line editor cannot show. */
export const PASTED_LINE_BREAK = '↵'

export const pastedAsLine = (text: string): string =>
  text
    .replace(/[\r\n]+$/, '')
    .replace(/\r\n?|\n/g, PASTED_LINE_BREAK)
    .replace(CONTROL_CHARACTERS, (character) => (character === '\t' ? character : ''))

interface PromptOptions {
  /** The key that has brought the prompt up, if it belongs to the answer. */
  first?: TerminalKey
  /** Earlier answers, the latest first. The new answer is added to this array. */
  history?: string[]
  isSecret?: true
}

/** Reads one line, with the usual editing keys. Returns undefined for Ctrl-C, and for Ctrl-D on an empty line. */
export async function askForLine(
  keyboard: Keyboard,
  prompt: string,
  options: PromptOptions = {},
): Promise<string | undefined> {
  const { first, history = [], isSecret } = options
  const { stdout } = process
  const isDrawn = stdout.isTTY && !isSecret
  const editor = createInterface({
    input: new PassThrough(),
    output: isDrawn ? stdout : undefined,
    terminal: true,
    prompt,
    history: [...history],
  })
  if (isDrawn) editor.prompt()
  else stdout.write(prompt)
  keyboard.onResume = () => editor.prompt(true)
  try {
    for (let press = first ?? (await keyboard.next()); press; press = await keyboard.next()) {
      const { line } = editor
      if (isControl(press, 'c') || (isControl(press, 'd') && line === '')) break
      if (press.name === 'paste') editor.write(pastedAsLine(press.text))
      else if (!isEnter(press)) editor.write(press.text, press)
      else {
        if (line.trim() !== '') history.unshift(line)
        return line.replaceAll(PASTED_LINE_BREAK, '\n')
      }
    }
    return undefined
  } finally {
    keyboard.onResume = () => undefined
    editor.write('', { name: 'end' })
    editor.close()
    stdout.write('\n')
  }
}
