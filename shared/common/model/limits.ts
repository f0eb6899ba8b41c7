import { characterCount, formatNumber } from '../text/text'

export const MAX_HANDLE_CHARACTERS = 16
export const MAX_MESSAGE_CHARACTERS = 20_000
export const MAX_TOPIC_CHARACTERS = 200
export const MAX_AWAY_CHARACTERS = 120
export const MAX_FILE_NAME_CHARACTERS = 255

/** Of one door. Their names must fit its card. */
export const MAX_CALLERS = 500

/** Fits the longest message even when every character needs a JSON escape and the whole is scrambled. */
export const MAX_RECORD_BYTES = 192 * 1024

export const MESSAGE_LIMIT = `A message can have up to ${formatNumber(MAX_MESSAGE_CHARACTERS)} characters`

export function messageLengthProblem(text: string): string | undefined {
  const length = characterCount(text)
  if (length <= MAX_MESSAGE_CHARACTERS) return undefined
  return `${MESSAGE_LIMIT}; this one has ${formatNumber(length)}.`
}

export const topicProblem = (text: string): string | undefined =>
  characterCount(text) > MAX_TOPIC_CHARACTERS
    ? `A topic can have up to ${MAX_TOPIC_CHARACTERS} characters.`
    : undefined

/** By its parts and not by a list, so that an older version takes a newer emoji. */
export const isEmoji = (text: string): boolean =>
  /^(?:\p{RI}{2}|[#*\d]\ufe0f?\u20e3|\p{ExtPict}(?:\p{EMod}|\ufe0f|[\u{e0020}-\u{e007f}]|\u200d\p{ExtPict}){0,12})$/u.test(
    text,
  )

/** A closing and a meeting lapse unless they are renewed, so a reader need never look further back than twice this. */
export const MAX_LEASE_MS = 120_000

export const MAX_PEOPLE = 1000
export const MAX_BANS = 100
