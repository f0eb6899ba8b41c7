/** The command line of the 1990 program, in which a value is joined to its flag. */
export interface Flags {
  handle?: string
  serial?: string
  /** False if -o has turned the help off. */
  help: boolean
}

/** Takes `-hHANDLE`, `-#SERIAL` and `-o` out of a command line. After `--` nothing is a flag. */
export function takeFlags(argv: readonly string[]): { flags: Flags; rest: string[] } {
  const flags: Flags = { help: true }
  const rest: string[] = []
  for (const argument of argv) {
    if (rest.includes('--')) rest.push(argument)
    else if (/^-h./s.test(argument) && argument !== '-help') flags.handle = argument.slice(2)
    else if (argument.startsWith('-#')) flags.serial = argument.slice(2)
    else if (argument === '-o') flags.help = false
    else rest.push(argument)
  }
  return { flags, rest }
}
