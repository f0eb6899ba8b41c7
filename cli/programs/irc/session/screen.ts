// The client's screen: an output area, two panes that can cover its top, a status line and the input line.
import { splitLines } from '../../../../shared/common/text/text'
import { fitStart, padEnd, wrap } from '../../../terminal/columns'

const KEPT_LINES = 2000
const KEPT_PANE_LINES = 200
const MAX_WAITING = 20_000
const FRAME_MS = 16
const INDENT = 4

interface OutputLine {
  text: string
  isBold?: boolean
}

interface Pane {
  title: string
  lines: string[]
  isShown: boolean
}

/** Covers the output area for a while, as /help and /recall do. */
interface ModalView {
  rows: string[]
  highlightedRow?: number
  status: string
}

export interface ScreenFooter {
  status?: string
  clock?: string
  input: OutputLine & { cursor: number }
}

export const FULL_SCREEN = {
  // Switches to the terminal's alternate screen, and puts the keypad in application mode.
  on: () => '\x1b[?1049h\x1b=\x1b[2J',
  off: () => '\x1b[0m\x1b>\x1b[?1049l',
}

const styled = (text: string, sgr: number): string => `\x1b[${sgr}m${text}\x1b[0m`

export class ClientScreen {
  readonly lines: OutputLine[] = []
  readonly panes = {
    broadcast: { title: 'Broadcasts (Ctrl-B)', lines: [], isShown: false } as Pane,
    shell: { title: 'DCL', lines: [], isShown: false } as Pane,
  }
  modalView?: ModalView
  /** How far the user has scrolled back from the newest line. */
  linesScrolledBack = 0
  isSuspended = false
  /** Lines that have arrived but have not been drawn yet. */
  private waiting: OutputLine[] = []
  private drawn: string[] = []
  private timer?: NodeJS.Timeout
  private readonly isPlain = !process.stdout.isTTY || !process.stdin.isTTY || process.env.TERM === 'dumb'

  constructor(private readonly footer: () => ScreenFooter) {
    process.stdout.on('resize', () => this.repaint())
  }

  get columns(): number {
    return Math.max(20, process.stdout.columns || 80)
  }

  get outputRows(): number {
    return Math.max(5, process.stdout.rows || 24) - (this.footer().status === undefined ? 1 : 2)
  }

  get waitingCount(): number {
    return this.waiting.length
  }

  /** The text must be safe for a terminal already. */
  print(text: string, isBold = false): void {
    const outputs = splitLines(text).map((line) => ({ text: line, isBold }))
    if (this.isPlain) process.stdout.write(`${text}\n`)
    this.waiting = this.waiting.length > MAX_WAITING ? this.waiting.slice(-MAX_WAITING / 2) : this.waiting
    for (const output of outputs) this.waiting.push(output)
    this.update()
  }

  printIn(pane: Pane, text: string): void {
    if (this.isPlain) process.stdout.write(`${text}\n`)
    pane.lines = [...pane.lines, ...splitLines(text)].slice(-KEPT_PANE_LINES)
    this.update()
  }

  /** Discards the lines that wait to be drawn, and returns how many there were. */
  flush(): number {
    return this.waiting.splice(0).length
  }

  clear(): void {
    this.lines.length = this.linesScrolledBack = 0
    this.flush()
    this.update()
  }

  /** A step is half a screenful. Positive steps go back. */
  scroll(steps: number): void {
    const step = Math.ceil(this.outputRows / 2) * steps
    this.linesScrolledBack = Math.max(0, Math.min(this.lines.length - 1, this.linesScrolledBack + step))
  }

  beep(): void {
    if (!this.isPlain) process.stdout.write('\x07')
  }

  repaint(): void {
    this.drawn = []
    this.update()
  }

  /** Schedules a redraw, so that all the changes within one frame are drawn together. */
  update(): void {
    this.timer ??= setTimeout(() => this.draw(), FRAME_MS)
  }

  stop(): void {
    this.isSuspended = true
    clearTimeout(this.timer)
  }

  private rowsOf(lines: readonly OutputLine[], count: number): string[] {
    const wrapped = ({ text, isBold }: OutputLine) =>
      wrap(text.replaceAll('\t', ' '), this.columns - 1, INDENT).map((row) => (isBold ? styled(row, 1) : row))
    const rows: string[] = []
    for (let at = lines.length - 1; at >= 0 && rows.length < count; at--)
      rows.unshift(...wrapped(lines[at] as OutputLine))
    return rows.slice(-count)
  }

  private highlighted(text: string): string {
    return styled(padEnd(fitStart(text, this.columns - 1), this.columns - 1), 7)
  }

  private outputArea(): string[] {
    const { outputRows, modalView } = this
    const blank = (rows: string[], count: number) => Array<string>(Math.max(0, count - rows.length)).fill('')
    if (modalView) {
      const rows = modalView.rows
        .slice(0, outputRows)
        .map((row, at) =>
          at === modalView.highlightedRow ? this.highlighted(row) : fitStart(row, this.columns - 1),
        )
      return [...rows, ...blank(rows, outputRows)]
    }
    const shown = Object.values(this.panes).filter(({ isShown }) => isShown)
    const height = Math.floor(outputRows / 2 / Math.max(1, shown.length))
    const top = shown.flatMap(({ title, lines }) => {
      const rows = this.rowsOf(
        lines.map((text) => ({ text })),
        Math.max(1, height - 1),
      )
      return [`-- ${title} --`, ...rows, ...blank(rows, height - 1)]
        .slice(-height)
        .map((row) => this.highlighted(row))
    })
    const rows = this.rowsOf(
      this.lines.slice(0, this.lines.length - this.linesScrolledBack),
      outputRows - top.length,
    )
    return [...top, ...blank(rows, outputRows - top.length), ...rows]
  }

  private draw(): void {
    this.timer = undefined
    // Take at most one screenful in each frame, so that the user can see a flood go by and /flush the rest.
    if (this.linesScrolledBack === 0 && !this.modalView)
      this.lines.push(...this.waiting.splice(0, this.isPlain ? MAX_WAITING : this.outputRows))
    this.lines.splice(0, this.lines.length - KEPT_LINES)
    if (this.isPlain || this.isSuspended) return
    if (this.waiting.length > 0 && this.linesScrolledBack === 0 && !this.modalView) this.update()

    const { status, clock = '', input } = this.footer()
    const typed = input.isBold ? styled(input.text, 1) : input.text
    const inputRow = clock === '' ? typed : `${typed}\x1b[K\x1b[${this.columns - clock.length}G${clock}`
    const statusText = this.modalView?.status ?? status
    const rows = [
      ...this.outputArea(),
      ...(status === undefined ? [] : [this.highlighted(` ${statusText ?? ''}`)]),
      inputRow,
    ]
    const changes = rows.map((row, at) =>
      row === this.drawn[at] ? '' : `\x1b[${at + 1};1H${row}\x1b[0m\x1b[K`,
    )
    this.drawn = rows
    process.stdout.write(`${changes.join('')}\x1b[${rows.length};${input.cursor + 1}H`)
  }
}
