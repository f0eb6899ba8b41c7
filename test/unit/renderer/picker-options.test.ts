import fc from 'fast-check'
import { expect, test } from 'vitest'
import { highlightAfterKey, matchingOptions } from '../../../renderer/ui/picker/options'

const found = (labels, typed) =>
  matchingOptions(
    labels.map((label) => ({ label })),
    typed,
  ).map(({ label }) => label)

test('an exact match comes first, then a start, then a part of the label, then a keyword', () => {
  const options = [
    { label: 'Wages', keywords: 'pay' },
    { label: 'Repay' },
    { label: 'Lunch' },
    { label: 'Payroll' },
    { label: 'Pay' },
  ]
  expect(matchingOptions(options, 'pay').map(({ label }) => label)).toEqual([
    'Pay',
    'Payroll',
    'Repay',
    'Wages',
  ])
})

test('a channel is found by its number, with or without the zero, and by its name', () => {
  const channels = ['17 Old payroll', '07 Payroll']
  expect(['7', '07', 'payroll'].map((typed) => found(channels, typed)[0])).toEqual(
    Array(3).fill('07 Payroll'),
  )
})

test('every word must be there, in any order, case and accents', () => {
  expect(found(['Café menu', 'Café'], 'MENU cafe')).toEqual(['Café menu'])
})

const word = fc.string({ unit: fc.constantFrom(...'abc'), minLength: 1, maxLength: 4 })

test('exactly the labels that contain the word are found, and those that start with it come first', () => {
  fc.assert(
    fc.property(fc.array(word), word, (labels, typed) => {
      const result = found(labels, typed)
      expect(result.toSorted()).toEqual(labels.filter((label) => label.includes(typed)).toSorted())
      const starts = result.map((label) => label.startsWith(typed))
      expect(starts).toEqual(starts.toSorted((a, b) => b - a))
    }),
  )
})

test('with nothing typed, the options keep their order', () => {
  fc.assert(fc.property(fc.array(word), (labels) => void expect(found(labels, '')).toEqual(labels)))
})

test('the highlight moves by one or by eight, and stops at the ends', () => {
  const keys = ['ArrowDown', 'ArrowUp', 'PageDown', 'PageUp', 'Enter']
  expect(keys.map((key) => highlightAfterKey(key, 9, 20))).toEqual([10, 8, 17, 1, undefined])
  expect(keys.map((key) => highlightAfterKey(key, 0, 3))).toEqual([1, 0, 2, 0, undefined])
})
