/** Counts code points, so that an emoji is one character and not two. */
export function characterCount(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0)
}

/** Puts commas into a whole number. The first call of `toLocaleString` would add 15 ms to every start. */
export const formatNumber = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',')

/** "1 line", "2 lines". */
export const countOf = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`

export const splitLines = (text: string): string[] => text.split(/\r*\n|\r/)

/** Control characters, and the direction marks that would reorder the text around them. */
export const CONTROL_CHARACTERS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu

/** Spells out control characters, except line breaks and tabs, so that a text cannot control a terminal. */
export function showControls(text: string): string {
  return text.replace(CONTROL_CHARACTERS, (character) => {
    if (character === '\n' || character === '\t') return character
    const code = character.charCodeAt(0)
    if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`
    return `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`
  })
}

/** Flattens and shortens a text for a place that has one row, such as a title, a roster or a notification. */
export function oneLine(text: string, maxCharacters: number): string {
  const characters = Array.from(text.replace(/\s+/g, ' ').replace(CONTROL_CHARACTERS, '').trim())
  return characters.length > maxCharacters
    ? `${characters.slice(0, maxCharacters - 1).join('')}…`
    : characters.join('')
}

/** Accents, and the vowel signs of Hebrew and Arabic, which are mostly left out in writing. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f]/g

/** Letters whose stroke Unicode does not count as an accent. */
const UNSTROKED: Partial<Record<string, string>> = { Ø: 'O', Ł: 'L', Đ: 'D', Ħ: 'H', ẞ: 'SS' }

/** The form in which searches compare text: without case and accents. */
export const foldForSearch = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(ACCENTS, '')
    .toUpperCase()
    .replace(/[ØŁĐĦẞ]/g, (letter) => UNSTROKED[letter] ?? letter)

/**
 * Keeps a right-to-left name from rearranging the sentence that it is put in. This is for the renderer, not
 * for terminals.
 */
export const isolateDirection = (text: string): string => `\u2068${text}\u2069`

/** Splits a text into its first word and the rest. */
export function splitWord(text: string): [word: string, rest: string] {
  const [, word = '', rest = ''] = /^\s*(\S*)\s*(.*)$/s.exec(text) ?? []
  return [word, rest.trimEnd()]
}

/** Whether `start` stands in the text at the start of a word, in any case and with any accents. */
export function hasWordStarting(text: string, start: string): boolean {
  const [folded, wanted] = [foldForSearch(text), foldForSearch(start).trim()]
  for (let at = folded.indexOf(wanted); at >= 0; at = folded.indexOf(wanted, at + 1))
    if (!/\p{L}/u.test(folded[at - 1] ?? '')) return true
  return false
}
