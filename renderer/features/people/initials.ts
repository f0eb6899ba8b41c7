const graphemes = new Intl.Segmenter()

/** Scripts in which one character is as wide as two letters, or in which two letters would join into a word. */
const STANDS_ALONE = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Arabic}\p{ExtPict}]/u

const firstOf = (word = ''): string => graphemes.segment(word).containing(0)?.segment ?? ''

/** The first letters of a name's first and last word. What stands in brackets, as in "Ann Lee (Sales)", is left out. */
export function initialsOf(name: string): string {
  const words = name.replace(/\(.*?\)/g, ' ').match(/[\p{L}\p{N}][^\s._]*/gu) ?? [name.trim()]
  const [first, last] = [firstOf(words[0]), words.length > 1 ? firstOf(words.at(-1)) : '']
  return (STANDS_ALONE.test(first + last) ? first : first + last).toUpperCase()
}
