import { createInterface } from 'node:readline'
import { PassThrough } from 'node:stream'
import stringWidth from 'string-width'
import { showControls } from '../../../../shared/common/text/text'
import { fitEnd, fitStart } from '../../../terminal/columns'
import { isControl, type TerminalKey } from '../../../terminal/keyboard'
import { PASTED_LINE_BREAK, pastedAsLine } from '../../../terminal/line-editor'

/** The line that is being typed. Node's readline edits it, and `view` gives the part that fits on the screen. */
export class InputLine {
  /** How many columns the view scrolls when the cursor reaches the edge. */
  scrollBy = 65
  private start = 0
  private readonly editor = createInterface({ input: new PassThrough(), terminal: true, historySize: 200 })

  get isEmpty(): boolean {
    return this.editor.line === ''
  }

  press(press: TerminalKey): void {
    if (press.name === 'paste') this.type(press.text)
    else if (!isControl(press, 'd') || !this.isEmpty) this.editor.write(press.text, press)
  }

  type(text: string): void {
    this.editor.write(pastedAsLine(text))
  }

  /** Returns the line, and starts a new one. */
  take(): string {
    const { line } = this.editor
    this.editor.write('', { name: 'enter' })
    return line.replaceAll(PASTED_LINE_BREAK, '\n')
  }

  view(width: number): { text: string; cursor: number } {
    const { line, cursor } = this.editor
    const shown = (from: number, to?: number) => showControls(line.slice(from, to)).replaceAll('\t', ' ')
    const keep = (columns: number) =>
      cursor - fitEnd(line.slice(Math.max(0, cursor - 2 * width), cursor), columns).length
    if (cursor < this.start) this.start = keep(Math.min(this.scrollBy, width - 1))
    if (stringWidth(shown(this.start, cursor)) >= width)
      this.start = keep(Math.max(Math.floor(width / 8), width - this.scrollBy))
    return {
      text: fitStart(shown(this.start, this.start + 4 * width), width),
      cursor: stringWidth(shown(this.start, cursor)),
    }
  }
}
