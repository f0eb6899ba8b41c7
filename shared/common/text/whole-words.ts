import { foldForSearch } from './text'

/**
 * A digit, an underscore, or a letter of a script that puts spaces between words. In the other scripts, a word counts
 * wherever it stands.
 */
const WORD_PART =
  /(?![\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Thai}\p{scx=Hangul}])[\p{L}\p{M}\p{N}_]/u

export const areInOneWord = (one = '', other = ''): boolean => WORD_PART.test(one) && WORD_PART.test(other)

/** Whether one of `words` stands in the text as a whole word, in any case and with any accents. */
export function hasWholeWord(text: string, words: readonly string[]): boolean {
  if (words.length === 0) return false
  const folded = foldForSearch(text)
  return words.map(foldForSearch).some((word) => {
    for (let at = folded.indexOf(word); word !== '' && at >= 0; at = folded.indexOf(word, at + 1)) {
      if (!areInOneWord(folded[at - 1], word[0]) && !areInOneWord(word.at(-1), folded[at + word.length]))
        return true
    }
    return false
  })
}
