// What is sent to a caller's terminal: plain lines, or an output area above a line to type in.
import { showControls, splitLines } from '../../../shared/common/text/text'
import { fitEnd, fitStart, padEnd, wrap } from '../../terminal/columns'

const INDENT = 4
const REMEMBERED_TEXTS = 100

export interface TerminalSize {
  columns: number
  rows: number
}

export const isVt100 = (terminalType: string): boolean =>
  /^(vt[1-5]\d\d|xterm|ansi|linux|screen|tmux|rxvt|putty|konsole|gnome|alacritty|kitty|foot|st-|wezterm|cygwin)/i.test(
    terminalType,
  )

/** Caches the last result of `rowsOf`, because each text goes to all callers in turn and most have the same width. */
let lastWrapped = { text: '', columns: 0, rows: [''] }

/**
 * Wraps a text, and indents every row but the first. If the terminal did the wrapping, a speaker could use spaces
 * to push words to the start of a row, where they would pass for someone else's line.
 */
function rowsOf(text: string, columns: number): string[] {
  if (text === lastWrapped.text && columns === lastWrapped.columns) return lastWrapped.rows
  const lines = splitLines(showControls(text).replaceAll('\t', ' '))
  const rows = lines.flatMap((line, at) =>
    wrap(at === 0 ? line : ' '.repeat(INDENT) + line, columns - 1, INDENT),
  )
  lastWrapped = { text, columns, rows }
  return rows
}

export const plainText = (text: string, { columns }: TerminalSize): string =>
  `${rowsOf(text, columns).join('\r\n')}\r\n`

/** A VT100 screen with a scrolling area, a status row and an input row. Each method returns the text to send. */
export class SplitScreen {
  private readonly texts: string[] = []
  private status = ''

  constructor(private size: TerminalSize) {}

  draw(size: TerminalSize, draft: string): string {
    const { rows, columns } = (this.size = size)
    const shown = this.texts.flatMap((text) => rowsOf(text, columns)).slice(2 - rows)
    // Scroll the old screen away instead of clearing it, so that it stays in the terminal's scrollback.
    const scrollAway = `\x1b[r\x1b[${rows};1H${'\n'.repeat(rows)}`
    return `${scrollAway}\x1b[1;${rows - 2}r${this.scrollIn(shown)}${this.statusRow()}${this.inputRow(draft)}`
  }

  print(text: string, draft: string): string {
    if (this.texts.push(text) > REMEMBERED_TEXTS) this.texts.shift()
    return this.scrollIn(rowsOf(text, this.size.columns)) + this.inputRow(draft)
  }

  setStatus(status: string, draft: string): string {
    if (status === this.status) return ''
    this.status = status
    return this.statusRow() + this.inputRow(draft)
  }

  inputRow(draft: string): string {
    const { rows, columns } = this.size
    return `\x1b[${rows};1H\x1b[K> ${fitEnd(showControls(draft), columns - 3)}`
  }

  close(): string {
    return `\x1b[r\x1b[${this.size.rows - 1};1H\x1b[J`
  }

  private scrollIn(rows: readonly string[]): string {
    return `\x1b[${this.size.rows - 2};1H${rows.map((row) => `\r\n${row}`).join('')}`
  }

  private statusRow(): string {
    const { rows, columns } = this.size
    return `\x1b[${rows - 1};1H\x1b[7m${padEnd(fitStart(` ${showControls(this.status)}`, columns - 1), columns - 1)}\x1b[0m\x1b[K`
  }
}
