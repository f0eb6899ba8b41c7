import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import Biwa from 'biwascheme'
import { localTime } from '../../../../shared/common/text/dates'
import { causeOf, messageOf, Refusal } from '../../../../shared/common/model/errors'
import { Loop } from '../../../../shared/node/util/loop'
import { decodeText } from '../../../../shared/node/util/text-encoding'
import { MAX_TEXT_FILE_BYTES, TEXT_FILE_LIMIT } from '../../../../shared/node/util/text-file'
import type { Bot, Cause } from '../bot'
import { inHome } from '../places'
import { defineBotApi } from './api'
import { apply, backtrace, evaluate, TimeIsUp, withinTime } from './engine'
import { setUpGuile } from './guile'
import { matches, type Callback, type Hook, type HookType } from './hooks'
import { readForms } from './reader'
import { asString, itemsOf, list } from './values'

/** Each costs everyone three seconds, so after this many a procedure is no longer called. */
const MAX_OVERRUNS = 3
const MAX_LOAD_DEPTH = 20
const MAX_TIMERS = 10_000
const MAX_WAIT_MS = 2 ** 31 - 1
const MINUTE_MS = 60_000

export const EXTENSIONS = ['', '.scm']

/** Runs the bot's Scheme. Whatever a script does wrong is reported with its file, and the bot goes on. */
export class Scripts {
  hooks: Hook[] = []
  /** Of the Scheme that is running now. */
  now: { file: string; line?: number; cause: Cause; depth: number } = { file: '', cause: {}, depth: 0 }
  /** The files that have been loaded. */
  readonly loaded = new Set<string>()
  private readonly timers = new Map<number, NodeJS.Timeout>()
  private timerCount = 0
  private output = ''
  private lastMinute = localTime(Date.now())
  private readonly minutes = new Loop(() => this.strikeMinute())

  constructor(private readonly bot: Bot) {}

  /** Gives what went wrong in the file that is run at the start. */
  start(autoexec: string): string[] {
    const { folder, log } = this.bot.parts
    const problems: string[] = []
    setUpGuile()
    defineBotApi(this.bot, this)
    Biwa.TopEnv['%bot:loadpath'] = list([folder, join(folder, 'scripts'), inHome('scripts')])
    Biwa.Port.current_output = Biwa.Port.current_error = new Biwa.Port.CustomOutput((text) =>
      this.write(text),
    )
    try {
      if (existsSync(autoexec)) this.load(autoexec, {}, (problem) => problems.push(problem))
    } catch (error) {
      problems.push(messageOf(error))
    }
    problems.forEach(log)
    void this.minutes.wake()
    return problems
  }

  stop(): void {
    for (const procedure of itemsOf(Biwa.TopEnv['bot:exit-hook']).slice(1))
      this.call({ procedure, file: 'bot:exit-hook' }, {}, [])
    this.minutes.stop()
    this.hooks = []
    for (const timer of this.timers.values()) clearTimeout(timer)
  }

  /** What scripts display goes to the log, a line at a time. */
  write(text: string): void {
    const lines = (this.output + text).split('\n')
    this.output = lines.pop() ?? ''
    for (const line of lines) this.bot.parts.log(line)
  }

  flush(): void {
    if (this.output !== '') this.write('\n')
  }

  runHooks(type: HookType, cause: Cause, args: readonly unknown[]): void {
    for (const hook of this.hooks.filter((each) => each.type === type)) {
      const outcome = { isMatch: false }
      this.guarded(
        hook,
        cause,
        () => (outcome.isMatch = matches(hook, args)) && apply(hook.procedure, ...args),
      )
      if (outcome.isMatch && !hook.fallsThrough) return
    }
  }

  /** Tells whether it came to its end. */
  call(callback: Callback, cause: Cause, args: readonly unknown[]): boolean {
    return this.guarded(callback, cause, () => apply(callback.procedure, ...args))
  }

  /** For a master. Throws a `Refusal` that says what went wrong. */
  execute(source: string, cause: Cause): string {
    const forms = readForms(source, 'execute')
    const value = this.within('execute', cause, () =>
      Biwa.to_write(forms.map(({ form }) => evaluate(form)).at(-1) ?? Biwa.undef),
    )
    return value === Biwa.to_write(Biwa.undef) ? 'Done.' : value.slice(0, 1000)
  }

  /** By the load path, after the folder of the script that asks. Gives the file. */
  loadNamed(name: string, cause = this.now.cause): string {
    const path = this.find(name)
    this.load(path, cause)
    return path
  }

  find(name: string): string {
    const folders = [
      ...(this.loaded.has(this.now.file) ? [dirname(this.now.file)] : []),
      ...itemsOf(Biwa.TopEnv['%bot:loadpath']).map(asString),
    ]
    const candidates = folders.flatMap((folder) =>
      EXTENSIONS.map((extension) => resolve(this.bot.parts.folder, folder, name + extension)),
    )
    const path = candidates.find((each) => statSync(each, { throwIfNoEntry: false })?.isFile())
    if (path === undefined)
      throw new Refusal(`There is no script ${name} in ${[...new Set(folders)].join(', ')}.`)
    return path
  }

  addTimer(seconds: number, procedure: unknown): number {
    if (this.timers.size >= MAX_TIMERS) throw new Error(`there can be up to ${MAX_TIMERS} timers`)
    const [id, { file, cause }, dueAt] = [++this.timerCount, this.now, Date.now() + seconds * 1000]
    const wait = () =>
      this.timers.set(id, setTimeout(ring, Math.max(0, Math.min(MAX_WAIT_MS, dueAt - Date.now()))))
    const ring = (): unknown =>
      Date.now() < dueAt ? wait() : this.timers.delete(id) && this.call({ procedure, file }, cause, [])
    wait()
    return id
  }

  deleteTimer(id: number): boolean {
    clearTimeout(this.timers.get(id))
    return this.timers.delete(id)
  }

  /** With `onProblem`, one form that fails does not keep the others from running. */
  private load(path: string, cause: Cause, onProblem?: (problem: string) => void): void {
    if (this.now.depth > MAX_LOAD_DEPTH) throw new Refusal(`${path} loads itself.`)
    let source: string
    try {
      if (statSync(path).size > MAX_TEXT_FILE_BYTES) throw new Refusal(TEXT_FILE_LIMIT)
      source = decodeText(readFileSync(path)).text
    } catch (error) {
      throw new Refusal(`Cannot read ${path}: ${causeOf(error)}.`)
    }
    const forms = readForms(source, path)
    this.loaded.add(path)
    for (const { form, line } of forms) {
      try {
        this.within(path, cause, () => evaluate(form), line)
      } catch (error) {
        if (!onProblem) throw error
        onProblem(messageOf(error))
      }
    }
  }

  private guarded(callback: Callback, cause: Cause, work: () => unknown): boolean {
    if ((callback.overruns ?? 0) >= MAX_OVERRUNS) return false
    try {
      this.within(callback.file, cause, work)
      return true
    } catch (error) {
      if (error instanceof Refusal && error.cause instanceof TimeIsUp)
        callback.overruns = (callback.overruns ?? 0) + 1
      this.bot.parts.log(
        `${messageOf(error)}${callback.overruns === MAX_OVERRUNS ? ' It will not be called again.' : ''}`,
      )
      return false
    }
  }

  /** Throws a `Refusal` that names the innermost file. */
  private within<T>(file: string, cause: Cause, work: () => T, line?: number): T {
    const outer = this.now
    this.now = { file, line, cause, depth: outer.depth + 1 }
    try {
      return outer.depth === 0 ? withinTime(work) : work()
    } catch (error) {
      if (error instanceof Refusal && error.cause !== undefined) throw error
      // When time is up nothing inside gets to clean up, so `now` still says where it was.
      const place = `${this.now.file}${this.now.line === undefined ? '' : `, line ${this.now.line}`}`
      const trace =
        this.bot.parts.showsBacktraces && !(error instanceof TimeIsUp)
          ? ` Backtrace: ${backtrace.join(' < ') || 'none'}`
          : ''
      throw new Refusal(
        `${place}: ${messageOf(error)
          .replace(/^execute: |\.$/g, '')
          .slice(0, 500)}.${trace}`,
        { cause: error },
      )
    } finally {
      this.now = outer
    }
  }

  private strikeMinute(): Promise<number> {
    const minute = localTime(Date.now())
    if (minute !== this.lastMinute) this.runHooks('timer', {}, [(this.lastMinute = minute)])
    return Promise.resolve(MINUTE_MS - (Date.now() % MINUTE_MS))
  }
}
