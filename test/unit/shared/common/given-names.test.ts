import fc from 'fast-check'
import { expect, test } from 'vitest'
import { markerName, parseMarker } from '../../../../shared/common/format/marker'
import { comparableHandle } from '../../../../shared/common/model/handles'
import { givenNames, nameProblem } from '../../../../shared/common/network/given-names'

const CONFIGURED = { 1: 'General' }
const by = { handle: 'Ann', sender: 'a' }

/** Records whose writers each knew of some earlier ones, stamped by clocks that may say anything. */
const history = fc
  .array(
    fc.record({
      channel: fc.integer({ min: 1, max: 4 }),
      name: fc.constantFrom('', 'Sales', 'SALES', 'Export', 'Lunch', 'general', '07'),
      time: fc.constantFrom(0, 1, 2, 253e12),
      picks: fc.array(fc.nat(), { maxLength: 3 }),
    }),
    { maxLength: 20, size: 'max' },
  )
  .map((rows) =>
    rows.map(({ picks, ...row }, at) => ({
      ...row,
      by: { handle: `User ${at}`, sender: `${at}` },
      tag: `#${at}`,
      replaces: at ? picks.map((n) => `#${n % at}`) : [],
    })),
  )

const namesFrom = (records) =>
  givenNames(
    Object.fromEntries([1, 2, 3, 4].map((at) => [at, records.filter(({ channel }) => channel === at)])),
    CONFIGURED,
  )

test('readers agree on the names, in whatever order they read the records', () => {
  const withShuffle = history.chain((records) =>
    fc.tuple(fc.constant(records), fc.shuffledSubarray(records, { minLength: records.length })),
  )
  fc.assert(
    fc.property(withShuffle, ([records, shuffled]) => {
      expect(namesFrom(shuffled)).toEqual(namesFrom(records))
    }),
  )
})

test('no name is shown twice, or is empty or a number, or is on a channel that a config file names', () => {
  fc.assert(
    fc.property(history, (records) => {
      const names = namesFrom(records)
      const all = ['General', '07', '', ...Object.values(names).map(({ name }) => name)].map(comparableHandle)
      expect(new Set(all).size).toBe(all.length)
      expect(names[1]).toBeUndefined()
    }),
  )
})

test('a new name wins whatever the clocks said, and whichever of the replaced records are removed', () => {
  const withSurvivors = history.chain((records) => fc.tuple(fc.constant(records), fc.subarray(records)))
  fc.assert(
    fc.property(withSurvivors, ([records, survivors]) => {
      const replaces = records.map(({ tag }) => tag)
      const latest = { channel: 2, name: 'New', time: 0, tag: 'new', by, replaces }
      expect(namesFrom([...survivors, latest])[2]).toEqual({ name: 'New', by })
    }),
  )
})

test.each(['7', '#07', '1 2', '１２', '#', 'gene ral', '#General', 'x'.repeat(65)])(
  '"%s" is refused',
  (name) => expect(nameProblem(2, name, CONFIGURED)).toBeDefined(),
)

test('a marker tells of a name beside its other news', () => {
  const marker = {
    station: 'feedfacefeedface',
    onAir: true,
    time: 1e12,
    card: 'abcdef',
    written: new Map([[7, 3]]),
    typing: 7,
    named: { channel: 7, tag: '0123456789abcdef' },
  }
  expect(markerName(marker)).toMatch(/\.073_t07_n070123456789abcdef$/)
  expect(parseMarker(markerName(marker))).toEqual(marker)
})
