import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { countOf, showControls } from '../../../shared/common/text/text'
import { waitAtMost } from '../../../shared/node/util/loop'
import { startCommand, systemShell } from '../../terminal/shell'
import { formatRows } from './format'
import type { PartySettings } from './settings'

const MAX_HELD = 10_000
const FILTER_END_MS = 1000

export interface LineStyle {
  /** The code of a colour or an attribute. */
  sgr?: number
  beep?: boolean
}

/** All that party prints. The conversation waits while the user types, and may go through their filter. */
export class PartyScreen {
  private held?: (() => void)[]
  private dropped = 0
  private filter?: { command: string; child: ChildProcess }

  constructor(private readonly settings: PartySettings) {}

  /** An answer to the user: at once, and past the filter. */
  tell(...rows: string[]): void {
    process.stdout.write(rows.map((row) => `${showControls(row)}\n`).join(''))
  }

  /** As `tell`, but it waits for the user to finish typing. */
  tellWhenFree(text: string): void {
    this.whenFree(() => this.tell(text))
  }

  /** A message or an event. */
  show(text: string, style: LineStyle = {}): void {
    this.whenFree(() => this.showNow(text, style))
  }

  showNow(text: string, { sgr, beep }: LineStyle = {}): void {
    const { stdout, env } = process
    const rows = formatRows(text, this.settings.options, stdout.columns).join('\n')
    const isStyled = sgr !== undefined && stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb'
    if (this.filter) this.filter.child.stdin?.write(`${rows}\n`)
    else
      stdout.write(`${isStyled ? `\x1b[${sgr}m${rows}\x1b[0m` : rows}${beep && stdout.isTTY ? '\x07' : ''}\n`)
  }

  async whileHolding<T>(work: () => Promise<T>): Promise<T> {
    if (this.held) return work()
    const held: (() => void)[] = (this.held = [])
    try {
      return await work()
    } finally {
      this.held = undefined
      if (this.dropped > 0)
        this.tell(`${countOf(this.dropped, 'line')} came too long ago to be held. Press - to go back.`)
      this.dropped = 0
      for (const print of held) print()
    }
  }

  /** Call when the options have changed. */
  async setUpFilter({ isAfresh = false } = {}): Promise<void> {
    const { filter, shell } = this.settings.options
    const command = filter.on ? filter.value : ''
    if (command === (this.filter?.command ?? '') && !isAfresh) return
    await this.endFilter()
    if (command === '') return
    // It writes to the terminal itself, since most programs hold their output back when it goes to a pipe.
    const child = startCommand(command, { shell: shell.value || systemShell() }, [
      'pipe',
      'inherit',
      'inherit',
    ])
    this.filter = { command, child }
    const onEnd = () => {
      if (this.filter?.child !== child) return
      this.filter = undefined
      this.tellWhenFree('The filter has ended, so lines are shown without it. ":set filter" starts it again.')
    }
    child.on('error', onEnd).on('exit', onEnd).stdin?.on('error', onEnd)
  }

  async endFilter(): Promise<void> {
    const child = this.filter?.child
    this.filter = undefined
    if (!child) return
    child.stdin?.end()
    if (
      !(await waitAtMost(
        FILTER_END_MS,
        once(child, 'exit').catch(() => true),
      ))
    )
      child.kill('SIGKILL')
  }

  private whenFree(print: () => void): void {
    if (!this.held) print()
    else if (this.held.push(print) > MAX_HELD) {
      this.held.shift()
      this.dropped++
    }
  }
}
