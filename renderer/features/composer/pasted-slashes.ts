// Only someone who types two slashes means one. In pasted text, such as "//TODO", both are part of the text.
import { hasExtraSlash } from '../../../shared/common/text/slashes'

let pastedStart: string | undefined

export function notePaste(pasted: string): void {
  if (hasExtraSlash(pasted)) [pastedStart] = pasted.split(/[\r\n]/, 1)
}

export const isPastedWithItsSlashes = (draft: string): boolean =>
  pastedStart !== undefined && draft.startsWith(pastedStart)
