import fc from 'fast-check'
import { expect, test } from 'vitest'
import { addedInOrder, inOrder } from '../../../../shared/common/model/order'

const line = (id, time, after = [], station = 'a', seq = 0) => ({ id, time, after, station, seq })
const idsOf = (lines) => lines.map(({ id }) => id)

/** Lines that each follow some earlier ones, stamped by clocks that may say anything. */
const conversation = fc
  .array(
    fc.tuple(
      fc.integer({ min: 0, max: 20 }),
      fc.array(fc.nat(), { maxLength: 3 }),
      fc.constantFrom('a', 'b', 'c'),
    ),
    {
      minLength: 1,
      maxLength: 60,
      size: 'max',
    },
  )
  .map((rows) =>
    rows.map(([time, picks, station], at) =>
      line(`#${at}`, time, at ? picks.map((n) => `#${n % at}`) : [], station, at),
    ),
  )

const withShuffle = conversation.chain((lines) =>
  fc.tuple(
    fc.constant(lines),
    fc.shuffledSubarray(lines, { minLength: lines.length }),
    fc.integer({ min: 1, max: 9 }),
  ),
)

test('every line comes once, after all the lines it follows', () => {
  fc.assert(
    fc.property(withShuffle, ([lines, shuffled]) => {
      const ids = idsOf(inOrder([...shuffled, ...lines]))
      expect(ids.toSorted()).toEqual(idsOf(lines).toSorted())
      for (const { id, after } of lines)
        for (const earlier of after) expect(ids.indexOf(earlier)).toBeLessThan(ids.indexOf(id))
    }),
  )
})

test('readers agree, whatever order and batches the lines reached them in', () => {
  fc.assert(
    fc.property(withShuffle, ([lines, shuffled, batch]) => {
      let held = []
      for (let at = 0; at < shuffled.length; at += batch)
        held = inOrder([...held, ...shuffled.slice(at, at + batch)])
      expect(held).toEqual(inOrder(lines))
    }),
  )
})

test('adding to lines that are in order gives the same as ordering them all', () => {
  fc.assert(
    fc.property(withShuffle, fc.boolean(), ([lines, shuffled, batch], isByTime) => {
      const arriving = isByTime ? shuffled.toSorted((a, b) => a.time - b.time) : shuffled
      let held = []
      for (let at = 0; at < arriving.length; at += batch)
        held = addedInOrder(held, arriving.slice(at, at + batch))
      expect(held).toEqual(inOrder(lines))
      expect(addedInOrder(held, [{ ...lines[0], time: 99 }])).toEqual(held)
    }),
  )
})

test('lines that follow nothing go by time, then station, then number', () => {
  const lines = [line('w', 2), line('x', 1, [], 'b', 1), line('y', 1, [], 'a', 10), line('z', 1, [], 'a', 9)]
  expect(idsOf(inOrder(lines))).toEqual(['z', 'y', 'x', 'w'])
})

test('a line that follows one we do not have is not held back', () => {
  expect(idsOf(inOrder([line('b', 2), line('a', 1, ['lost'])]))).toEqual(['a', 'b'])
})

test('of two copies, the earlier stamp counts', () => {
  expect(inOrder([line('a', 9), line('b', 5), line('a', 1)])).toEqual([line('a', 1), line('b', 5)])
})

test('a long chain stamped backward does not overflow the stack', () => {
  const chain = Array.from({ length: 50_000 }, (_, at) => line(`#${at}`, -at, [`#${at - 1}`]))
  expect(idsOf(inOrder(chain)).join()).toBe(idsOf(chain).join())
})
