/** How a program that we ran for the user ended. */
export interface ProgramOutcome {
  succeeded: boolean
  /** How the program ended, worded to follow "It ": "finished", "ended with status 3", "was stopped". */
  ending: string
  /** Standard output and error together, as plain text. */
  output: string
}
