/** How a program that we ran for the user ended. */
export interface Outcome {
  succeeded: boolean
  /** How the program ended, worded to follow "It ": "finished", "ended with status 3", "was stopped". */
  ending: string
  /** Standard output and error together, as plain text. */
  output: string
}

export const describePaging = (name: string, { succeeded, ending }: Outcome): string =>
  succeeded ? `Paged ${name}.` : `Could not page ${name}: the Page command ${ending}.`

export const CALL_OUT_LEFT = 'A call-out was left for them as a private message.'
