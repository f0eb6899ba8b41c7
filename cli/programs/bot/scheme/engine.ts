// Runs BiwaScheme without its access to JavaScript, and with limits on time, depth and size.
import { createContext, Script } from 'node:vm'
import Biwa from 'biwascheme'
import { TimeLimitExceeded, WrongArgument } from './errors'
import { asNumber, isSymbol, unfold } from './values'

const TIME_LIMIT_MS = 3000
const MAX_STACK = 2_000_000
const MAX_ELEMENTS = 10_000_000

/** These procedures reach JavaScript, pause the interpreter, end the process or read its secrets. */
const REMOVED_PROCEDURES =
  /js-|^(\.\.|node-require|timer|(set|clear)-timer!|sleep|console-.*|exit|read|load|delete-file|command-line|get-environment-variables?)$/

/** A Scheme procedure that is written in TypeScript. */
export type NativeProcedure = (...args: unknown[]) => unknown

/** If `native` returns nothing, the procedure gives Scheme's unspecified value. */
export function defineProcedure(name: string, native: NativeProcedure): void {
  Biwa.CoreEnv[name] = (args: unknown[]) => {
    try {
      return native(...args) ?? Biwa.undef
    } catch (error) {
      // The new error is a plain one, so that the calling procedures do not add their names too.
      throw error instanceof WrongArgument ? new Error(`${name} ${error.message}`, { cause: error }) : error
    }
  }
}

export const defineProcedures = (natives: Record<string, NativeProcedure>): void =>
  Object.entries(natives).forEach(([name, native]) => defineProcedure(name, native))

/** Gives BiwaScheme's own version of a procedure, for its replacement to call. */
export function originalProcedure(name: string): NativeProcedure {
  const original = Biwa.CoreEnv[name] as (args: unknown[]) => unknown
  return (...args) => original(args)
}

/** The names of the procedures that were running when the last error was thrown. */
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

const timedContext = createContext({})
const CALL_WORK = new Script('work()')

/** At the time limit V8 stops `work` wherever it is, even inside a regular expression. Scheme cannot catch that. */
export function withTimeLimit<T>(work: () => T): T {
  try {
    return CALL_WORK.runInContext(Object.assign(timedContext, { work }), { timeout: TIME_LIMIT_MS }) as T
  } catch (error) {
    // The timeout error comes from the other V8 context, so `instanceof` does not recognize it.
    throw (error as { code?: unknown } | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      ? new TimeLimitExceeded(`it did not return within ${TIME_LIMIT_MS / 1000} seconds`)
      : error
  }
}

export function restrictInterpreter(): void {
  for (const name of Object.keys(Biwa.CoreEnv))
    if (REMOVED_PROCEDURES.test(name)) Reflect.deleteProperty(Biwa.CoreEnv, name)
  Biwa.Interpreter.prototype.run_dump_hook = (_value, _code, _frame, _closure, stack) => {
    if (stack > MAX_STACK) throw new Error('the recursion is too deep')
  }
  // Running out of memory cannot be caught, so a size is checked first.
  for (const name of ['make-vector', 'make-string', 'iota']) {
    const make = originalProcedure(name)
    defineProcedure(name, (size, ...rest) => {
      if (asNumber(size) > MAX_ELEMENTS) throw new WrongArgument(`up to ${MAX_ELEMENTS} elements`)
      return make(size, ...rest)
    })
  }
  // BiwaScheme's own eval does not pass errors on to its caller.
  defineProcedure('eval', evaluate)
}
