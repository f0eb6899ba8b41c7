import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TIMING } from '../../../../shared/node/station/core/timing'
import { untilNextHeartbeat } from '../../../../shared/node/station/send/own-marker'

const { heartbeat } = TIMING
const nextBeatAfter = (time) => time + untilNextHeartbeat({ clock: { now: () => time }, timing: TIMING })

test('whenever a station starts, it beats in the same second as all the others, and skips no beat', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 2 ** 42 }), (start) => {
      const firstRound = Math.floor(start / heartbeat) + 1
      for (let round = 0, time = start; round < 5; round++) {
        time = nextBeatAfter(time)
        expect(Math.floor(time / heartbeat)).toBe(firstRound + round)
        expect(time % heartbeat).toBeLessThanOrEqual(1000)
      }
    }),
  )
})
