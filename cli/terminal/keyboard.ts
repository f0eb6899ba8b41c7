import { closeSync } from 'node:fs'
import { emitKeypressEvents, type Key } from 'node:readline'
import { isatty } from 'node:tty'

export interface TerminalKey extends Key {
  /** The text that the key types. For a paste, all of the pasted text. */
  text: string
}

/** Bracketed paste mode: the terminal marks pasted text, so that its letters are never taken for commands. */
const MARK_PASTES = { on: '\x1b[?2004h', off: '\x1b[?2004l' }

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const

/** One Ctrl-C signals both us and the program that we run. Our signal can be handled after that program has ended. */
const LATE_SIGNAL_MS = 1000

export const isControl = (press: Key, letter: string): boolean => press.ctrl === true && press.name === letter

export const isEnter = ({ name }: Key): boolean => name === 'return' || name === 'enter'

/** Reads the terminal's keys one at a time. However the program ends, the terminal is left as it was found. */
export class Keyboard {
  /** Called when the program continues after Ctrl-Z, so that it can draw its screen again. */
  onResume: () => void = () => undefined
  onKey: () => void = () => undefined
  /** Makes Ctrl-Z a key like any other. */
  takesCtrlZ = false
  private readonly unread: TerminalKey[] = []
  /**
   * The waiting calls of `next`. The latest gets the key, so a dialog can take the keys from the loop that
   * opened it.
   */
  private readonly readers: ((press: TerminalKey | undefined) => void)[] = []
  private hasEnded = false
  private isAcquired = false
  /** Until this time, by the monotonic clock, Ctrl-C is meant for a program that was lent the terminal. */
  private lentUntil = -Infinity
  private pasted?: string
  private interruption?: AbortController
  private readonly ending = new AbortController()

  /** @param modes Escape codes that set the terminal up, and that put it back. */
  constructor(private readonly modes = { on: () => '', off: () => '' }) {
    const { stdin, stdout } = process
    emitKeypressEvents(stdin)
    stdin.on('keypress', (text: string | undefined, key: Key) => this.receive({ ...key, text: text ?? '' }))
    stdin.on('end', () => this.endInput()).on('error', () => this.end())
    stdout.on('error', () => this.end())
    for (const signal of ENDING_SIGNALS) {
      // While another program has the terminal, a Ctrl-C that is meant for it also reaches this process, and
      // is ignored.
      process.on(signal, () =>
        performance.now() < this.lentUntil && ['SIGINT', 'SIGQUIT'].includes(signal) ? undefined : this.end(),
      )
    }
    const terminals = [0, 1, 2].filter(isatty)
    process.on('exit', () => {
      this.release()
      // Node aborts if it cannot reset a terminal at exit. A terminal that has hung up cannot be reset, so
      // close it first.
      for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor)
    })
    this.acquire()
  }

  /** Aborts when the program is to end. */
  get ended(): AbortSignal {
    return this.ending.signal
  }

  /** Returns undefined at the end of the input, and once the program is to end. */
  next(): Promise<TerminalKey | undefined> {
    if (this.unread.length > 0 || this.hasEnded) return Promise.resolve(this.unread.shift())
    return new Promise((resolve) => this.readers.push(resolve))
  }

  /** While `work` runs, Ctrl-C stops it and not the program. */
  async interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.interruption = new AbortController()
    try {
      return await work(AbortSignal.any([this.interruption.signal, this.ended]))
    } finally {
      this.interruption = undefined
    }
  }

  /** Lets another program have the terminal. */
  async lend<T>(work: () => Promise<T>): Promise<T> {
    this.lentUntil = Infinity
    this.release()
    try {
      return await work()
    } finally {
      this.lentUntil = performance.now() + LATE_SIGNAL_MS
      if (!this.ended.aborted) this.acquire()
    }
  }

  /** Forgets the keys that were pressed while nothing was reading them. Piped input is deliberate, so it is kept. */
  discard(): void {
    if (process.stdin.isTTY) this.unread.length = 0
  }

  end(): void {
    this.unread.length = 0
    this.ending.abort()
    this.endInput()
  }

  /** Puts the terminal back as it was found. */
  release(): void {
    if (!this.isAcquired) return
    this.isAcquired = false
    process.off('SIGTSTP', this.suspend)
    if (this.isTerminal) process.stdout.write(this.modes.off() + MARK_PASTES.off)
    if (process.stdin.isTTY) process.stdin.setRawMode(false)
    process.stdin.pause()
  }

  private get isTerminal(): boolean {
    return process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== 'dumb'
  }

  private acquire(): void {
    this.isAcquired = true
    if (process.platform !== 'win32') process.on('SIGTSTP', this.suspend)
    if (process.stdin.isTTY) process.stdin.setRawMode(true)
    if (this.isTerminal) process.stdout.write(MARK_PASTES.on + this.modes.on())
    process.stdin.resume()
  }

  /**
   * Stops the whole process group, as the terminal would, because the shell may be waiting for a wrapper that
   * started cb.
   */
  private readonly suspend = (): void => {
    this.release()
    process.kill(0, 'SIGTSTP')
    // The signal may stop this thread a moment later, so wait before taking the terminal again.
    setTimeout(() => {
      if (this.ended.aborted) return
      this.acquire()
      this.onResume()
    }, 50)
  }

  private endInput(): void {
    this.hasEnded = true
    for (const answer of this.readers.splice(0)) answer(undefined)
  }

  private receive(press: TerminalKey): void {
    if (this.ended.aborted) return
    this.onKey()
    if (press.name === 'paste-start') this.pasted = ''
    else if (this.pasted !== undefined && press.name !== 'paste-end') this.pasted += press.sequence ?? ''
    else if (isControl(press, 'z') && !this.takesCtrlZ && process.platform !== 'win32' && process.stdin.isTTY)
      this.suspend()
    else if (isControl(press, 'c') && this.interruption) this.interruption.abort()
    else {
      this.unread.push(this.pasted === undefined ? press : { name: 'paste', text: this.pasted })
      this.pasted = undefined
      this.readers.pop()?.(this.unread.shift())
    }
  }
}
