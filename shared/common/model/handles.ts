import { MAX_HANDLE_CHARACTERS, MAX_NAME_CHARACTERS } from './limits'
import { characterCount } from '../text/text'

// The zero-width joiner and non-joiner are kept, because emoji and several scripts need them.
const INVISIBLE = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\u115f\u1160\u3164\uffa0]/gu

/** Removes from a handle the characters that are invisible or that would disturb the row it is shown in. */
export function tidyHandle(handle: string): string {
  const tidy = handle.replace(/\s+/g, ' ').replace(INVISIBLE, '').normalize('NFC').trim()
  return /[^\s\u200c\u200d]/u.test(tidy) ? tidy : ''
}

export function handleProblem(handle: string): string | undefined {
  const length = characterCount(tidyHandle(handle))
  if (length === 0) return 'A handle needs at least one visible character.'
  if (length <= MAX_HANDLE_CHARACTERS) return undefined
  return `A handle can have up to ${MAX_HANDLE_CHARACTERS} characters; this one has ${length}.`
}

/** Makes a usable full name, department or channel's name of what another client wrote. It may be empty. */
export const toName = (text: string): string =>
  tidyHandle(Array.from(tidyHandle(text)).slice(0, MAX_NAME_CHARACTERS).join(''))

/** Makes a usable handle of any name, such as a login name or what another client wrote. */
export const toHandle = (name: string): string =>
  Array.from(tidyHandle(name)).slice(0, MAX_HANDLE_CHARACTERS).join('').trim() || 'Anonymous'

/** Handles that a reader would take for the same one compare equal in this form. */
export const comparableHandle = (handle: string): string =>
  handle
    .normalize('NFKC')
    .replace(/[\s\u200c\u200d]/gu, '')
    .toLowerCase()

/** Enough of a fingerprint to tell two colleagues apart at a glance. It is too short to prove who someone is. */
export const shortFingerprint = (sender: string): string => sender.slice(0, 6)
