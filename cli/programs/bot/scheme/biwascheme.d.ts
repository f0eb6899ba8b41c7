// Types for the parts of BiwaScheme that the bot uses. The package has none.
declare module 'biwascheme' {
  export class Pair {
    constructor(car: unknown, cdr: unknown)
    car: unknown
    cdr: unknown
  }

  class SchemeSymbol {
    name: string
  }

  class Char {
    value: string
  }

  export class Parser {
    static EOS: unknown
    constructor(text: string)
    /** The position in `txt` that the parser has reached. */
    i: number
    txt: string
    getObject(): unknown
    _skipAtmosphere(): void
    _parseString(): string
    _parseSharp(token: string): unknown
  }

  export class Interpreter {
    call_stack: string[]
    invoke_closure(procedure: unknown, args: unknown[]): unknown
    _execute(accumulator: unknown, code: unknown, frame: number, closure: unknown, stack: number): unknown
    /** Called before each instruction. */
    run_dump_hook(accumulator: unknown, code: unknown, frame: number, closure: unknown, stack: number): void
  }

  interface OutputPort {
    put_string(text: string): void
  }

  const BiwaScheme: {
    CoreEnv: Record<string, unknown>
    TopEnv: Record<string, unknown>
    nil: unknown
    undef: unknown
    Pair: typeof Pair
    Symbol: typeof SchemeSymbol
    Char: typeof Char & { get(character: string): Char }
    Parser: typeof Parser
    Interpreter: typeof Interpreter
    Compiler: { expand(form: unknown): unknown; new (): { run(form: unknown): { il: unknown } } }
    Syntax: new (name: string, transform: (form: Pair) => unknown) => unknown
    Port: {
      current_output: OutputPort
      current_error: OutputPort
      CustomOutput: new (write: (text: string) => void) => OutputPort
    }
    Sym(name: string): SchemeSymbol
    gensym(): SchemeSymbol
    array_to_list(items: readonly unknown[]): unknown
    isProcedure(value: unknown): boolean
    equal(one: unknown, other: unknown): boolean
    to_write(value: unknown): string
    to_display(value: unknown): string
  }
  export default BiwaScheme
}
