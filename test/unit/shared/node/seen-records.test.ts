import { expect, test } from 'vitest'
import { SeenRecords } from '../../../../shared/node/station/inbox/seen-records'

test('a copy is known long after its id has been forgotten, yet a restarted count is not taken for one', () => {
  const seen = new SeenRecords(2)
  const record = (id, seq, at) => ({ id, seq, time: at, sender: 's', station: 't', fields: { channel: 1 } })
  const records = [1, 2, 3, 4, 5].map((n) => record(`#${n}`, n, n))
  expect(records.map((each) => seen.add(each))).toEqual([true, true, true, true, true])
  expect(records.map((each) => seen.add(each))).toEqual([false, false, false, false, false])
  expect(seen.add(record('#5', 6, 6))).toBe(false)
  expect(seen.add(record('restored profile', 1, 9))).toBe(true)
  expect(seen.add(record('clock set back', 7, 0))).toBe(true)
})
