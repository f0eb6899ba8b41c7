import fc from 'fast-check'
import { expect, test } from 'vitest'
import { endsOfRanges, isAmongRead, withLinesRead } from '../../../../shared/common/format/lines-read'
import { MAX_RECORD_BYTES } from '../../../../shared/common/model/limits'

const lineOf = (sender, seq, station = 'a') => ({ sender, station, seq, time: 1000 + seq })

test('exactly the lines that were read count as read, in whatever order they were', () => {
  const step = fc.record({
    channel: fc.constantFrom(1, 11),
    arrive: fc.array(fc.constantFrom('Ann', 'Bob'), { maxLength: 4 }),
    read: fc.array(fc.nat(), { maxLength: 4 }),
  })
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const all = []
      let linesRead = {}
      for (const { channel, arrive, read } of steps) {
        const fresh = arrive.map((sender, at) => ({ ...lineOf(sender, all.length + at + 1), channel }))
        all.push(...fresh)
        const here = all.filter((line) => line.channel === channel)
        for (const at of here.length > 0 ? read : []) here[at % here.length].isRead = true
        const unread = here.filter(({ isRead }) => !isRead)
        linesRead = withLinesRead(linesRead, channel, {
          counted: endsOfRanges(channel, fresh),
          unread,
          now: 0,
        })
      }
      for (const line of all) expect(isAmongRead(linesRead, line.channel, line)).toBe(line.isRead === true)
    }),
  )
})

test('reading covers no earlier or later line, no other sender, and no later edit', () => {
  const read = withLinesRead({}, 1, { counted: [lineOf('Ann', 5), lineOf('Ann', 7)], unread: [], now: 2000 })
  const others = [lineOf('Ann', 4), lineOf('Ann', 8), lineOf('Eve', 5), { ...lineOf('Ann', 5), since: 2001 }]
  expect(isAmongRead(read, 1, { ...lineOf('Ann', 5), since: 2000 })).toBe(true)
  expect(others.filter((line) => isAmongRead(read, 1, line))).toEqual([])
})

test('however many stations have written, it fits in one record and keeps the latest', () => {
  const counted = Array.from({ length: 5000 }, (_, at) => lineOf('f'.repeat(32), 1, String(at).padStart(16)))
  const read = withLinesRead({}, 1, { counted, unread: [], now: Date.now() })
  expect((JSON.stringify(read).length * 4) / 3).toBeLessThan(MAX_RECORD_BYTES - 1000)
  expect([counted[0], counted.at(-1)].map((line) => isAmongRead(read, 1, line))).toEqual([false, true])
})
