import type { Mention } from './find'

const RIGHT_TO_LEFT =
  /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}\p{sc=Mandaic}\p{sc=Samaritan}]/u

/**
 * The direction of a text that starts with mentions. The first letter after them decides, since a name says nothing
 * of the language that follows. For any other text it is "auto", which leaves it to the browser.
 */
export function directionAfter(mentions: readonly Mention[], text: string): 'ltr' | 'rtl' | 'auto' {
  let from = 0
  for (const { start, end } of mentions) {
    if (/\p{L}/u.test(text.slice(from, start))) break
    from = end
  }
  const letter = from > 0 && /\p{L}/u.exec(text.slice(from))?.[0]
  return !letter ? 'auto' : RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr'
}
