import fc from 'fast-check'
import { expect, test } from 'vitest'
import { narrowerFor, summarize } from '../../../../shared/node/copy/day-summary'
import { isUnexplainedChange } from '../../../../shared/node/copy/restores'
import { BOX_MARK, scannerFor, SCRAMBLED_MARK } from '../../../../shared/node/share/search-prefilter'

const words = fc.string({ unit: fc.constantFrom(...'abcAB éßﬁ"\\\n日😀'), maxLength: 12 })
const record = fc.record(
  {
    handle: words,
    text: words,
    file: fc.record({ name: words }),
    target: fc.constant({ id: 1 }),
    kind: fc.constantFrom('say', 'scrambled'),
    box: fc.constant('x'),
  },
  { requiredKeys: ['handle'] },
)
const lineOf = ([v, fields, junk]) => `${junk}${JSON.stringify({ v, ...fields })}\n`
const file = fc
  .array(fc.tuple(fc.constantFrom(1, 1, 1, 1, 2), record, fc.constantFrom('', '', '{"v":1,"te')), {
    maxLength: 4,
  })
  .map((lines) => Buffer.from(lines.map(lineOf).join('')))
const prefilter = fc.record({
  query: fc.option(
    fc.record({
      text: words.map((text) => [...text].slice(0, 4).join('')),
      from: fc.constantFrom('', 'a', 'abc'),
    }),
    { nil: undefined },
  ),
  marks: fc.subarray([BOX_MARK, '"handle"']),
  objects: fc.subarray(['target', 'keys', 'file']),
  samples: fc.subarray([SCRAMBLED_MARK]),
})

test('a summary never hides a line that a scan would keep', () => {
  fc.assert(
    fc.property(file, prefilter, (bytes, wanted) => {
      const narrowed = narrowerFor(wanted)(summarize([bytes]))
      expect((narrowed ? scannerFor(narrowed)(bytes) : []).sort()).toEqual(scannerFor(wanted)(bytes).sort())
    }),
  )
})

test('a summary knows every part of every text', () => {
  fc.assert(
    fc.property(words, fc.nat(12), fc.nat(12), (text, from, to) => {
      const wanted = { query: { text: [...text].slice(from, to).join('') }, marks: [] }
      expect(narrowerFor(wanted)(summarize([Buffer.from(lineOf([1, { handle: '', text }, '']))]))).toEqual(
        wanted,
      )
    }),
  )
})

test('a summary rules out a day without the word', () => {
  const summary = summarize([Buffer.from(lineOf([1, { handle: 'Ann', text: 'Lunch at twelve?' }, '']))])
  expect(
    narrowerFor({ query: { text: 'zeppelin' }, marks: [BOX_MARK], objects: ['target'] })(summary),
  ).toBeUndefined()
})

test.for([
  ['nothing', 'a', '234', false],
  ['a new day', 'b', '2345', false],
  ['pruning', 'b', '34', false],
  ['pruning and a new day', 'b', '45', false],
  ['a replaced day', 'b', '234', true],
  ['an older day', 'b', '12345', true],
  ['a day gone from the middle', 'b', '24', true],
  ['the newest day gone', 'b', '23', true],
])("a channel's folder after %s", ([, tag, days, isUnexplained]) => {
  expect(isUnexplainedChange({ tag: 'a', days: [...'234'] }, { tag, days: [...days] })).toBe(isUnexplained)
})
