import { characterCount, formatNumber } from '../text/text'

export const MAX_HANDLE_CHARACTERS = 16
/** For a person's full name, a department and a channel's name. */
export const MAX_NAME_CHARACTERS = 64
export const MAX_MESSAGE_CHARACTERS = 20_000
export const MAX_TOPIC_CHARACTERS = 200
export const MAX_AWAY_CHARACTERS = 120

/** The sender is asked first if @all would alert more people than this. */
export const MAX_ALERTED_UNASKED = 20

/** The most files that may name one channel. A new name has to list them all. */
export const MAX_NAME_FILES = 1000

/** The most callers that one door can have. All their names have to fit in the door's card. */
export const MAX_CALLERS = 500

/**
 * The longest message fits in this size, even if every character needs a JSON escape and the message is
 * scrambled.
 */
export const MAX_RECORD_BYTES = 192 * 1024

export const MESSAGE_LIMIT_TEXT = `A message can have up to ${formatNumber(MAX_MESSAGE_CHARACTERS)} characters`

export function messageLengthProblem(text: string): string | undefined {
  const length = characterCount(text)
  if (length <= MAX_MESSAGE_CHARACTERS) return undefined
  return `${MESSAGE_LIMIT_TEXT}; this one has ${formatNumber(length)}.`
}

export const topicProblem = (text: string): string | undefined =>
  characterCount(text) > MAX_TOPIC_CHARACTERS
    ? `A topic can have up to ${MAX_TOPIC_CHARACTERS} characters.`
    : undefined

/** Tests an emoji's structure instead of looking it up in a list, so that an older version accepts a newer emoji. */
export const isEmoji = (text: string): boolean =>
  /^(?:\p{RI}{2}|[#*\d]\ufe0f?\u20e3|\p{ExtPict}(?:\p{EMod}|\ufe0f|[\u{e0020}-\u{e007f}]|\u200d\p{ExtPict}){0,12})$/u.test(
    text,
  )

/**
 * A channel's closing and a meeting lapse after at most this time, unless they are renewed. So a reader never
 * needs rules that are older than twice this time.
 */
export const MAX_LEASE_MS = 120_000

/** The most people that one list in a rule can name. */
export const MAX_PEOPLE_IN_RULE = 1000
export const MAX_BANS = 100

/** For one channel. Each costs a key derivation when a line that it might open is met. */
export const MAX_EARLIER_PASSWORDS = 32
