// A real pseudo-terminal, by way of util-linux's `script`, with xterm.js as its screen. Linux only.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import xterm from '@xterm/headless'
import { CB } from './office'
import { childrenOf } from './processes'

export const PATIENCE_MS = Number(process.env.CB_TEST_PATIENCE_MS ?? 30_000)

export const quoted = (word) => `'${word.replaceAll("'", `'\\''`)}'`

export const cbCommand = (...args) => [process.execPath, CB, ...args].map(quoted).join(' ')

let count = 0

/** What a program has shown, for a test to wait on. A subclass has `text` and `type`. */
export class Transcript {
  /** The position in `text` from which `sees` goes on searching. */
  seen = 0

  async until(isSo, what) {
    for (const start = performance.now(); !isSo(); await sleep(15)) {
      if (performance.now() - start > PATIENCE_MS) throw new Error(`Never saw ${what} in:\n${this.text}`)
    }
  }

  /** Waits for text anywhere on the screen. */
  shows = (wanted) =>
    this.until(() => (wanted.test ? wanted.test(this.text) : this.text.includes(wanted)), wanted)

  /** Waits for `wanted` to appear after what was last seen. Returns the text from there to the end of the match. */
  async sees(wanted) {
    const end = () => {
      const rest = this.text.slice(this.seen)
      const match = wanted.exec?.(rest) ?? { index: wanted.exec ? -1 : rest.indexOf(wanted), 0: wanted }
      return match.index < 0 ? undefined : this.seen + match.index + match[0].length
    }
    await this.until(() => end() !== undefined, wanted)
    return this.text.slice(this.seen, (this.seen = end()))
  }

  /** Types a line, and waits for the answer. */
  answers(line, wanted) {
    this.type(`${line}\r`)
    return this.sees(wanted)
  }
}

export class Terminal extends Transcript {
  raw = ''

  /** @param command A line for sh. */
  constructor(office, who, command, { env = {}, cols = 80, rows = 24 } = {}) {
    super()
    this.nameFile = office.path(`terminal-${++count}`)
    this.screen = new xterm.Terminal({ cols, rows, scrollback: 5000, allowProposedApi: true })
    const line = `stty cols ${cols} rows ${rows}; tty > ${quoted(this.nameFile)}; exec ${command}`
    this.child = spawn('script', ['-qfec', line, '/dev/null'], {
      cwd: office.folder,
      env: office.env(who, {
        TERM: 'xterm',
        SHELL: '/bin/sh',
        LC_ALL: 'C.UTF-8',
        PS1: 'sh$ ',
        NO_COLOR: undefined,
        ...env,
      }),
    })
    this.ended = once(this.child, 'close').then(([status]) => status)
    this.child.stdout.setEncoding('utf8').on('data', (text) => {
      this.raw += text
      this.screen.write(text)
    })
    this.screen.onData((answer) => this.type(answer))
    this.child.stdin.on('error', () => {})
    office.cleanUps.push(() => {
      // Kill the programs outright. After a mere hang-up, one could still be signing off while its folder is removed.
      if (this.child.exitCode === null)
        for (const id of childrenOf(this.child.pid, ''))
          spawnSync('pkill', ['-KILL', '--session', String(id)])
      this.child.kill('SIGKILL')
      return this.ended
    })
  }

  /** The rows as they are on the screen, with those that have scrolled off it. */
  get rows() {
    const { active } = this.screen.buffer
    return Array.from({ length: active.length }, (_, at) =>
      active.getLine(at).translateToString(true).trimEnd(),
    )
  }

  get text() {
    return this.rows.join('\n').trimEnd()
  }

  /** One row. A negative index counts from the bottom of the screen, so -1 is the last. */
  row = (at) => this.rows.at(at)

  type(keys) {
    this.child.stdin.write(keys)
  }

  stty = (...args) =>
    String(execFileSync('stty', ['-F', readFileSync(this.nameFile, 'utf8').trim(), ...args]))

  /** Whether the terminal is in its normal mode, as a shell expects to find it. */
  get isCooked() {
    return !/-icanon|-echo /.test(this.stty('-a')) && !this.screen.modes.bracketedPasteMode
  }

  resize(cols, rows = this.screen.rows) {
    this.screen.resize(cols, rows)
    this.stty('cols', String(cols), 'rows', String(rows))
  }
}

export async function partyFor(office, who, args = [], options = {}) {
  const terminal = new Terminal(office, who, cbCommand('party', ...args), options)
  if (options.until !== null) await terminal.sees(options.until ?? /You are on #\d\d/)
  return terminal
}
