// BiwaScheme, less its ways into JavaScript, and with a limit on time and depth.
import { createContext, Script } from 'node:vm'
import Biwa from 'biwascheme'
import { asNumber, isSymbol, unfold } from './values'

export const TIME_LIMIT_MS = 3000
const MAX_STACK = 2_000_000
const MAX_ELEMENTS = 10_000_000

/** Also those that would pause the interpreter, end the process, or read its secrets. */
const REMOVED =
  /js-|^(\.\.|node-require|timer|(set|clear)-timer!|sleep|console-.*|exit|read|load|delete-file|command-line|get-environment-variables?)$/

export class TimeIsUp extends Error {}

export type Native = (...args: unknown[]) => unknown

/** What gives nothing gives Scheme's unspecified value. */
export function define(name: string, native: Native): void {
  Biwa.CoreEnv[name] = (args: unknown[]) => {
    try {
      return native(...args) ?? Biwa.undef
    } catch (error) {
      if (error instanceof Error && error.message.startsWith('wanted '))
        error.message = `${name} ${error.message}`
      throw error
    }
  }
}

export const defineAll = (natives: Record<string, Native>): void =>
  Object.entries(natives).forEach(([name, native]) => define(name, native))

/** BiwaScheme's own, for one that takes its place. */
export function builtIn(name: string): Native {
  const original = Biwa.CoreEnv[name] as (args: unknown[]) => unknown
  return (...args) => original(args)
}

/** The procedures that the last error came through. */
export let backtrace: string[] = []

function inInterpreter(work: (interpreter: InstanceType<typeof Biwa.Interpreter>) => unknown): unknown {
  const interpreter = new Biwa.Interpreter()
  try {
    return work(interpreter)
  } catch (error) {
    backtrace = interpreter.call_stack.filter((name) => name && name !== '(anon)')
    throw error
  }
}

export const apply = (procedure: unknown, ...args: unknown[]): unknown =>
  inInterpreter((interpreter) => interpreter.invoke_closure(procedure, args))

const run = (expanded: unknown): unknown =>
  inInterpreter((interpreter) =>
    interpreter._execute(expanded, new Biwa.Compiler().run(expanded).il, 0, [], 0),
  )

export function evaluate(form: unknown): unknown {
  const expanded = Biwa.Compiler.expand(form)
  const [head, name, ...value] = unfold(expanded).items
  if (!isSymbol(head, 'define') || !isSymbol(name) || value.length !== 1) return run(expanded)
  // BiwaScheme would bind the name first, which breaks (define x (if (defined? 'x) x 0)).
  Biwa.TopEnv[name.name] = run(value[0])
  return Biwa.undef
}

const watched = createContext({})
const RUN = new Script('work()')

/** V8 stops it wherever it is, even inside a regular expression. Scheme cannot catch that. */
export function withinTime<T>(work: () => T): T {
  try {
    return RUN.runInContext(Object.assign(watched, { work }), { timeout: TIME_LIMIT_MS }) as T
  } catch (error) {
    // That error belongs to the other context, so it is no Error of ours.
    throw (error as { code?: unknown } | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      ? new TimeIsUp(`it did not return within ${TIME_LIMIT_MS / 1000} seconds`)
      : error
  }
}

export function confine(): void {
  for (const name of Object.keys(Biwa.CoreEnv))
    if (REMOVED.test(name)) Reflect.deleteProperty(Biwa.CoreEnv, name)
  Biwa.Interpreter.prototype.run_dump_hook = (_value, _code, _frame, _closure, stack) => {
    if (stack > MAX_STACK) throw new Error('the recursion is too deep')
  }
  // Running out of memory cannot be caught.
  for (const name of ['make-vector', 'make-string', 'iota']) {
    const make = builtIn(name)
    define(name, (size, ...rest) => {
      if (asNumber(size) > MAX_ELEMENTS) throw new Error(`wanted up to ${MAX_ELEMENTS} elements`)
      return make(size, ...rest)
    })
  }
  // Its own keeps errors to itself.
  define('eval', evaluate)
}
