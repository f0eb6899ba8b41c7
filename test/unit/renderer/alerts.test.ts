import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BeepLimiter } from '../../../renderer/features/alerts/beep-limiter'
import { ALERT_LEVELS, alertLevelOf, mayDisturb, withAlertLevel } from '../../../renderer/state/alert-levels'
import { BANDIT, line, startSession, WITH_DUCK } from './samples'

describe('urgency', () => {
  test('channels alert for mentions and conversations for all lines, unless the settings say otherwise', () => {
    startSession({}, { AlertAll: '2, 3', AlertNone: '3, 14' })
    expect([1, 2, 3, 4, WITH_DUCK].map(alertLevelOf)).toEqual(['Mentions', 'All', 'None', 'Mentions', 'All'])
  })

  test("changing one channel's level leaves the others as they were", () => {
    const channels = [1, 2, 11, 12]
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.constantFrom(...channels), fc.constantFrom(...ALERT_LEVELS))),
        (changes) => {
          startSession()
          for (const [channel, level] of changes) startSession({}, withAlertLevel(channel, level))
          const latest = new Map(changes)
          expect(channels.map(alertLevelOf)).toEqual(
            channels.map((channel) => latest.get(channel) ?? 'Mentions'),
          )
        },
      ),
    )
  })

  test('my own lines, a silenced channel and Do not disturb never disturb', () => {
    startSession({}, { AlertNone: '2' })
    expect([line(1), line(1, BANDIT), line(1, { channel: 2 })].map(mayDisturb)).toEqual([true, false, false])
    startSession({}, { DoNotDisturb: true })
    expect(mayDisturb(line(1))).toBe(false)
  })
})

describe('beeps', () => {
  test('a steady flood beeps less and less, and a calm spell starts afresh', () => {
    const limiter = new BeepLimiter()
    const seconds = Array.from({ length: 200 }, (_, second) => second)
    expect(seconds.filter((second) => limiter.allows(second * 1000))).toEqual([0, 2, 6, 14, 30, 62, 126, 190])
    expect([220, 221, 222].filter((second) => limiter.allows(second * 1000))).toEqual([220, 222])
  })
})
