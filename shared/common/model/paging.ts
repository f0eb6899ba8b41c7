import type { ProgramOutcome } from './program-outcome'

export const describePaging = (name: string, { succeeded, ending }: ProgramOutcome): string =>
  succeeded ? `Paged ${name}.` : `Could not page ${name}: the Page command ${ending}.`

export const CALL_OUT_LEFT = 'A call-out was left for them as a private message.'
