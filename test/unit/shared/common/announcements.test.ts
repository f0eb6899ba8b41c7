import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { hasAtAll } from '../../../../shared/common/announcements/at-all'
import { describeTally, tallyOf } from '../../../../shared/common/announcements/confirmations'
import { pinnedLinesIn } from '../../../../shared/common/announcements/pinned-lines'
import { readersOf } from '../../../../shared/common/announcements/readers'
import { mentionNamesOf } from '../../../../shared/common/mentions/names'
import { amend } from '../../../../shared/common/model/amendments'
import { mergeByKey } from '../../../../shared/common/model/people'
import { DAY_MS } from '../../../../shared/common/text/dates'
import { amendment, BANDIT, DUCK, line, NOON, SNOWMAN, WITH_DUCK } from '../../renderer/samples'

describe('@all', () => {
  const names = mentionNamesOf(['all', 'All Saints', 'Allison'].map((handle) => ({ handle, sender: handle })))

  test.each(['@all', 'Fire drill, @ALL!', '**@all** look', 'to (@all).', 'one\n@All: two'])(
    '%j has it',
    (text) => {
      expect([hasAtAll(text), hasAtAll(text, names)]).toEqual([true, true])
    },
  )

  test.each([
    'all of you',
    '`@all`',
    '```\n@all\n```',
    'sales@all',
    '@all.example.com',
    '@all-staff',
    '@Allison',
    'https://example.com/@all',
    '@All Saints',
  ])('%j has not', (text) => {
    expect(hasAtAll(text, names)).toBe(false)
  })
})

describe('the readers of a conversation', () => {
  const someone = (handle, fields = {}) => ({ handle, sender: handle, lastSeen: NOON, ...fields })
  const people = mergeByKey([
    someone('Me', BANDIT),
    someone('Duck', { sender: DUCK.sender }),
    someone('On leave', { lastSeen: NOON - 50 * DAY_MS }),
    someone('Former', { lastSeen: NOON - 70 * DAY_MS }),
    someone('Bot', { isProgram: true }),
    someone('Caller', { via: DUCK }),
    someone('Pest'),
    someone('Not on 2', { disabledChannels: [2] }),
    // A later card of theirs, from `cb say`, does not say which channels are disabled.
    someone('Not on 2'),
  ])
  const office = { me: BANDIT.sender, people, isDisabled: (key) => key === 'Pest', rules: {}, now: NOON }
  const handlesOn = (channel, fields = {}) =>
    readersOf(channel, { ...office, ...fields }).map(({ handle }) => handle)

  test('are the colleagues who have the channel enabled, on the air or not', () => {
    expect([handlesOn(1), handlesOn(2)]).toEqual([
      ['Duck', 'On leave', 'Not on 2'],
      ['Duck', 'On leave'],
    ])
  })

  test('are those who are admitted to a closed channel, except for a line from before it was closed', () => {
    const rules = { closing: { since: NOON, admitted: [DUCK.sender, BANDIT.sender] } }
    expect(handlesOn(1, { rules })).toEqual(['Duck'])
    expect(readersOf(1, { ...office, rules }, NOON - 1)).toHaveLength(3)
  })

  test('is the other person in private, and nobody in notes to oneself', () => {
    expect([handlesOn(WITH_DUCK), handlesOn(`${BANDIT.sender}.${BANDIT.sender}`)]).toEqual([['Duck'], []])
  })
})

describe('confirmations', () => {
  const asking = line(1, { asksToConfirm: true })
  const confirm = (person, fields = {}) => amendment('confirm', asking, { ...person, ...fields })

  test('count once for each person, however late they come', () => {
    const late = { time: NOON + 400 * DAY_MS }
    const amended = amend(asking, [confirm(BANDIT, late), confirm(BANDIT, { ...late, id: 'again' })])
    const tally = tallyOf(amended, [BANDIT, SNOWMAN])
    expect([tally, describeTally(tally)]).toEqual([
      { confirmed: [BANDIT], waitingFor: [SNOWMAN] },
      '1 of 2 confirmed',
    ])
  })

  test('do not count from the sender, from another channel, or for a line that does not ask', () => {
    expect(amend(asking, [confirm(DUCK), confirm(BANDIT, { channel: 2 })]).confirmedBy).toBeUndefined()
    expect(amend(line(1), [confirm(BANDIT)]).confirmedBy).toBeUndefined()
  })

  test('are added to those that a line came with', () => {
    expect(amend(amend(asking, [confirm(BANDIT)]), [confirm(SNOWMAN)]).confirmedBy).toEqual([BANDIT, SNOWMAN])
  })
})

describe('pinned lines', () => {
  const idsIn = (records) => pinnedLinesIn(records).map(({ line: { id } }) => id)

  /** Three PCs with wrong clocks each pin or unpin by what they have heard, and now and then hear of everything. */
  const steps = fc.array(
    fc.record({ pc: fc.nat(2), target: fc.nat(3), time: fc.nat(20), hearsAll: fc.boolean() }),
    { size: 'medium' },
  )

  function play(script, afterStep = undefined) {
    const [all, heard] = [[], [[], [], []]]
    for (const [seq, { pc, target, time, hearsAll }] of script.entries()) {
      if (hearsAll) heard[pc] = [...all]
      const pinned = pinnedLinesIn(heard[pc]).find((each) => each.line.id === `#${target}`)
      const fields = {
        id: `record ${seq}`,
        time,
        seq,
        station: `pc ${pc}`,
        undoes: pinned?.records.map(({ id }) => id),
      }
      const record = amendment(pinned ? 'unpin' : 'pin', line(target), fields)
      for (const records of [all, heard[pc]]) records.push(record)
      afterStep?.(record, heard[pc])
    }
    return all
  }

  test('are the same in whatever order the records come, and however often', () => {
    const withShuffle = steps.chain((script) => {
      const twice = [...play(script), ...play(script)]
      return fc.tuple(fc.constant(play(script)), fc.shuffledSubarray(twice, { minLength: twice.length }))
    })
    fc.assert(
      fc.property(withShuffle, ([records, shuffled]) => {
        expect(pinnedLinesIn(shuffled)).toEqual(pinnedLinesIn(records))
      }),
    )
  })

  test('follow each pin and unpin for whoever made it, whatever the clocks say', () => {
    fc.assert(
      fc.property(steps, (script) => {
        play(script, ({ kind, target }, heard) =>
          expect(idsIn(heard).includes(target.id)).toBe(kind === 'pin'),
        )
      }),
    )
  })

  test('a pin that is written again after it was undone stays undone, and the latest pin comes first', () => {
    const [first, second, third] = [1, 2, 3].map((seq) => amendment('pin', line(seq)))
    const unpin = amendment('unpin', line(2), { undoes: [second.id] })
    expect(idsIn([first, second, third, unpin, { ...second, time: NOON + DAY_MS }])).toEqual(['#3', '#1'])
  })
})
