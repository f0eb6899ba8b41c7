import { expect, test } from 'vitest'
import { excerptOf } from '../../../renderer/features/search/excerpt'
import { searchTermsOf } from '../../../shared/common/model/search'

const shown = (text, typed) =>
  excerptOf(text, searchTermsOf({ text: typed, asWords: true }))
    .map((piece) => (piece.isMatch ? `[${piece.text}]` : piece.text))
    .join('')

test.for([
  ['march invoice', 'The [invoice] for [March], and one more [invoice]'],
  ['"sse, creme"', 'die Stra[ße, Cre\u0300me] und'],
  ['office', 'ﬁne ㍿ … [oﬃce] 😀'],
  ['"the invoice for"', 'See [the **invoice** for] May'],
  ["don't", 'I [don’t]'],
  ['invo voice', 'an [invoice]'],
  ['', 'found by its sender'],
])('%s is marked as in %s', ([typed, marked]) => {
  expect(shown(marked.replace(/[[\]]/g, ''), typed)).toBe(marked)
})

test('a long line is cut between words, down to the first match of each word', () => {
  const filler = 'lorem ipsum '.repeat(100)
  const excerpt = shown(`${filler}invoice ${filler}March ${filler}`, 'march invoice')
  expect(excerpt).toMatch(
    /^…((lorem|ipsum) )+\[invoice\]( (lorem|ipsum))+ … ((lorem|ipsum) )+\[March\]( (lorem|ipsum))+…$/,
  )
  expect(excerpt.length).toBeLessThan(240)
})

test('a cut never splits an emoji', () => {
  for (const word of ['ab', 'abc'])
    expect(shown(`${'😀'.repeat(200)}x${word}${'😀'.repeat(200)}`, word)).toMatch(/^…😀+x\[abc?\]😀+…$/u)
})
