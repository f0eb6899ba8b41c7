import type { UnsentLine } from './line'
import type { ProgramOutcome } from './program-outcome'

export const describePaging = (name: string, { succeeded, ending }: ProgramOutcome): string =>
  succeeded ? `Paged ${name}.` : `Could not page ${name}: the Page command ${ending}.`

export const CALL_OUT_LEFT = 'A call-out was left for them as a private message.'

/** The text of a call-out. It is sent as an action, so it follows the sender's handle. */
export const CALL_OUT_TEXT = 'is paging you.'

export const isCallOut = ({ to, kind, text }: UnsentLine): boolean =>
  to !== undefined && kind === 'action' && text === CALL_OUT_TEXT
