import { characterCount, formatNumber } from './text'

export const MAX_HANDLE_CHARACTERS = 16
export const MAX_MESSAGE_CHARACTERS = 20_000

/** Fits the longest message even when every character needs a JSON escape and the whole is scrambled. */
export const MAX_RECORD_BYTES = 192 * 1024

export const MESSAGE_LIMIT = `A message can have up to ${formatNumber(MAX_MESSAGE_CHARACTERS)} characters`

export function messageLengthProblem(text: string): string | undefined {
  const length = characterCount(text)
  if (length <= MAX_MESSAGE_CHARACTERS) return undefined
  return `${MESSAGE_LIMIT}; this one has ${formatNumber(length)}.`
}
