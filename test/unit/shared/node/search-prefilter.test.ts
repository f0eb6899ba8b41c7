import fc from 'fast-check'
import { expect, test } from 'vitest'
import { searchMatcherFor } from '../../../../shared/common/model/search'
import { narrowerFor, summarize } from '../../../../shared/node/copy/day-summary'
import { scannerFor } from '../../../../shared/node/share/search-prefilter'

/** The members of each group can stand for each other in a search, at least in some places. */
const KIN = [
  ['a', 'A', 'ä', 'ａ'],
  ['bc', 'BC', 'b\u00adc'],
  ['ss', 'ß'],
  [' ', '\n', ' \t', '\u00a0', '\u3000'],
  ["'", '’', '`', '´'],
  ['"', '“', '「'],
  ['-', '–', '−'],
  ['', '_', '**', '＊＊', '＿', '\u200b'],
  ['.', '．'],
  ['/'],
  ['\\'],
  ['('],
  ['*'],
  ['日'],
  ['😀'],
]

/** One text in two spellings: as it was said, and as it is searched for. */
const spellings = fc.array(
  fc.constantFrom(...KIN).chain((kin) => {
    // The first of each is ASCII, and the prefilter has a quicker way for lines that are all ASCII.
    const one = fc.oneof(fc.constant(kin[0]), fc.constantFrom(...kin))
    return fc.tuple(one, one)
  }),
  { maxLength: 10 },
)

const escapeAll = (record) =>
  record.replace(/[^\0-\x7f]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)

test('a summary and a scan together keep exactly the lines that match', () => {
  let matched = 0
  const options = fc.record({
    asWords: fc.boolean(),
    isEscaped: fc.boolean(),
    skip: fc.nat(3),
    cut: fc.nat(14),
  })
  fc.assert(
    fc.property(spellings, options, (pairs, { asWords, isEscaped, skip, cut }) => {
      const said = pairs.map(([one]) => one)
      const typed = pairs.slice(skip).map(([, other]) => other)
      const line = {
        handle: 'h',
        text: said.slice(0, cut).join(''),
        file: { name: said.slice(cut).join('') },
      }
      const query = { text: typed.join(''), asWords }
      const record = JSON.stringify({ v: 1, ...line })
      const bytes = Buffer.from(`${isEscaped ? escapeAll(record) : record}\n`)
      const narrowed = narrowerFor({ query, marks: [] })(summarize([bytes]))
      const isMatch = searchMatcherFor(query)(line)
      expect(narrowed ? scannerFor(narrowed)(bytes).length : 0).toBe(Number(isMatch))
      matched += Number(isMatch)
    }),
    { numRuns: Math.max(5000, fc.readConfigureGlobal().numRuns) },
  )
  expect(matched).toBeGreaterThan(2000)
})

test('a summary rules out a day that lacks one of the words', () => {
  const summary = summarize([Buffer.from('{"v":1,"handle":"Ann","text":"Lunch at twelve?"}\n')])
  expect(
    narrowerFor({ query: { text: 'lunch zeppelin', asWords: true }, marks: [] })(summary),
  ).toBeUndefined()
})
