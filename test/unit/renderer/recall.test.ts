import fc from 'fast-check'
import { expect, test } from 'vitest'
import { draftOf, editDraft } from '../../../renderer/state/drafts'
import { addToRecall, recallSentLine } from '../../../renderer/state/recall'

let channels = 0

/** A window on a channel that no other test has used, where these lines have been sent. */
function placeAfterSending(lines, draft = '') {
  const place = { id: 1, channel: ++channels }
  for (const text of lines) addToRecall(place, text)
  editDraft(place, { text: draft })
  return place
}

/** Gives the text in the transmit line after each step. */
const textsAfter = (place, steps) =>
  steps.map((by) => {
    recallSentLine(place, by)
    return draftOf(place).text
  })

test('it goes back through the sent lines, each once, and forward to the draft', () => {
  const place = placeAfterSending(['one', 'two', 'one'], 'draft')
  expect(textsAfter(place, [1, 1, 1, -1, -1, -1])).toEqual(['one', 'two', 'two', 'one', 'draft', 'draft'])
})

test('a recalled line that was changed is kept with the draft', () => {
  const place = placeAfterSending(['one'], 'draft')
  recallSentLine(place, 1)
  editDraft(place, { text: 'one more' })
  expect(textsAfter(place, [-1])).toEqual(['draft\none more'])
})

test("one channel's lines cannot be recalled on another", () => {
  placeAfterSending(['secret'])
  expect(textsAfter(placeAfterSending([]), [1])).toEqual([''])
})

test('nothing is recalled while a line is being edited', () => {
  const place = placeAfterSending(['one'], 'editing')
  editDraft(place, { editing: { line: {}, setAside: '' } })
  expect(textsAfter(place, [1])).toEqual(['editing'])
})

test('only the latest 100 lines are kept', () => {
  const place = placeAfterSending(Array.from({ length: 101 }, (_, at) => `line ${at}`))
  expect(textsAfter(place, Array(101).fill(1)).at(-1)).toBe('line 1')
})

test('after any steps, going forward far enough gives the draft back unchanged', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string({ minLength: 1 }), { maxLength: 4 }),
      fc.string(),
      fc.array(fc.constantFrom(1, -1)),
      (lines, draft, steps) => {
        expect(textsAfter(placeAfterSending(lines, draft), [...steps, -1, -1, -1, -1]).at(-1)).toBe(draft)
      },
    ),
  )
})
