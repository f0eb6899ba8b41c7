import fc from 'fast-check'
import { expect, test } from 'vitest'
import { searchMatcherFor, searchTermsOf } from '../../../../shared/common/model/search'
import { locateTerms } from '../../../../shared/common/text/search-text'
import { foldForSearch } from '../../../../shared/common/text/text'

const finds = (typed, text, fields = {}) =>
  searchMatcherFor({ text: typed, asWords: true })({ text, handle: 'Ann', ...fields })

test.for([
  ['invoice march', 'The invoice for March'],
  ['march\u3000 invoice', 'The invoice for March'],
  ['march, invoice?', 'The invoice for March'],
  ['"invoice for"', 'The invoice for March'],
  ['march “invoice for”', 'The invoice for March'],
  ['„invoice for“', 'The invoice for March'],
  ['« invoice for »', 'The invoice for March'],
  ['‘invoice for’ march', 'The invoice for March'],
  ['march "invoice fo', 'The invoice for March'],
  ['請求書「3月 分」', '3月　分の請求書'],
  ["don't", 'I don’t know'],
  ['don’t', "I don't know"],
  ['don´t', 'I don`t know'],
  ["'don't know'", 'I donʼt know'],
  ["music '90s", 'the ’90s had music'],
  ['monitor 27"', 'a 27” wide monitor'],
  ['צה"ל', 'צה״ל'],
  ['9-5', 'open 9–5'],
  ['—5', 'it is −5 outside'],
  ['"invoice for"', 'the invoice\r\n  for March'],
  ['"10 000"', '10\u202f000 €'],
  ['Rechnungsnummer', 'Rechnungs\u00adnummer'],
  ['❤\ufe0f', 'I ❤ it'],
  ['"the invoice for march."', 'The **invoice** for _March_.'],
  ['"the very last"', 'the **_very_** last'],
  ['**invoice**', 'The **invoice**'],
  ['"', 'a “quote”'],
  ['?', 'Lunch?'],
])('%s finds %j', ([typed, text]) => {
  expect(finds(typed, text)).toBe(true)
})

test.for([
  ['invoice april', 'The invoice for March'],
  ['"for invoice"', 'The invoice for March'],
  ['「invoice march」', 'The invoice for March'],
  ["'invoice march'", 'The invoice for March'],
  ['"invoice march', 'The invoice for March'],
  ['_id', 'an idea'],
  ['myfile', 'my_file'],
  ['"', 'no quote'],
  ['ann', 'a line by her'],
])('%s does not find %j', ([typed, text]) => {
  expect(finds(typed, text)).toBe(false)
})

test('the words may be divided between the text and the name of the attachment', () => {
  expect(finds('march invoice', 'This is for March', { file: { name: 'Invoice.pdf' } })).toBe(true)
})

test('a search for one phrase takes quotes and spaces as they are', () => {
  expect(searchTermsOf({ text: ' say "hi" ' })).toEqual([' SAY "HI" '])
})

const text = fc.string({
  unit: fc.constantFrom(...'aAsßé\u0301ﬁ \n\u00a0"“\'’-–_*.\u200b日😀'),
  maxLength: 14,
})
const textAndPart = fc
  .tuple(text, fc.nat(14), fc.nat(14))
  .map(([whole, from, to]) => [whole, [...whole].slice(from, to).join('')])

test('a search for one phrase finds every text that has it, whatever its case and accents', () => {
  fc.assert(
    fc.property(textAndPart, ([whole, part]) => {
      for (const typed of [part, foldForSearch(part)])
        expect(searchMatcherFor({ text: typed })({ text: whole, handle: '' })).toBe(true)
    }),
    { numRuns: 2000 },
  )
})

test('every term is located exactly when the line is found', () => {
  fc.assert(
    fc.property(textAndPart, fc.boolean(), ([whole, part], dropsMarks) => {
      const typed = dropsMarks ? part.replace(/[*_]/g, '') : part
      const places = locateTerms(whole, searchTermsOf({ text: typed, asWords: true }))
      expect(places.every((some) => some.length > 0)).toBe(finds(typed, whole))
    }),
    { numRuns: 2000 },
  )
})

test('every kind of white space is a space', () => {
  const all = Array.from({ length: 0x3001 }, (_, code) => String.fromCharCode(code))
  for (const space of all.filter((each) => /\s/.test(each))) expect(finds('"a b"', `a${space}b`)).toBe(true)
})
