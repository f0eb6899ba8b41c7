import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MAX_UNREAD, mergeUnread } from '../../../renderer/state/unread'
import { line, unreadOf } from './samples'

const unread = (seqs) => seqs.map((seq) => unreadOf(line(seq)))

test('merging counts each line once, oldest first', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(30)), fc.array(fc.nat(30)), (known, fresh) => {
      const expected = [...new Set([...known, ...fresh])].sort((a, b) => a - b)
      expect(mergeUnread(unread(known), unread(fresh))).toEqual(unread(expected))
    }),
  )
})

test('past the limit the oldest lines are dropped', () => {
  const seqs = Array.from({ length: MAX_UNREAD }, (_, at) => at)
  expect(mergeUnread(unread(seqs), unread([MAX_UNREAD]))).toEqual(unread([...seqs.slice(1), MAX_UNREAD]))
})
