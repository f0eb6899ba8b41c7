import fc from 'fast-check'
import { beforeEach, describe, expect, test } from 'vitest'
import { completionsFor } from '../../../renderer/features/composer/completion'
import { draftOf, editDraft } from '../../../renderer/state/drafts'
import { useLayout } from '../../../renderer/state/layout'
import { addToRecall, recallSentLine } from '../../../renderer/state/recall'
import { useSavedState } from '../../../renderer/state/saved-state'
import { setPeople } from '../../../renderer/state/station'
import { FIRST_LAYOUT, tuneWindow } from '../../../shared/common/model/layout'
import { BANDIT, DUCK, SNOWMAN, startSession, WITH_DUCK } from './samples'

describe('completion', () => {
  beforeEach(() => {
    startSession()
    setPeople([BANDIT, DUCK, SNOWMAN])
    useLayout.setState(FIRST_LAYOUT)
    useSavedState.setState({ aliases: [['wave', '/me waves']] })
  })

  async function offered(before) {
    const offer = await completionsFor(before)
    return (
      offer && {
        texts: offer.completions.map(({ text }) => text),
        length: offer.length,
        takesEnter: offer.takesEnter,
      }
    )
  }

  test('a slash offers commands and aliases, and leaves Enter to run what was typed', async () => {
    expect(await offered('/WAV')).toEqual({ texts: ['/wave '], length: 4, takesEnter: false })
    const { texts } = await offered('/w')
    expect(texts.slice(0, 3)).toEqual(texts.slice(0, 3).toSorted())
    expect(texts).toContain('/whois ')
    expect(texts.at(-1)).toMatch(/^\/window-/)
  })

  test("a command's argument is completed as a person or as a channel", async () => {
    expect(await offered('/whois du')).toEqual({ texts: ['Rubber Duck '], length: 2, takesEnter: false })
    expect(await offered('/join pay')).toEqual({ texts: ['07'], length: 3, takesEnter: false })
  })

  test('an @ offers everyone but me and disabled users', async () => {
    expect(await offered('hi @')).toEqual({
      texts: ['@Rubber Duck ', '@Snowman '],
      length: 1,
      takesEnter: false,
    })
    startSession({ disabledUsers: [DUCK] })
    expect((await offered('hi @')).texts).toEqual(['@Snowman '])
  })

  test.each(['@snow', '@snowman', 'ok :tad', 'ok :tad:', 'ok :ok', 'ok :+1', '/wav'])(
    'Enter sends %j as it was typed',
    async (before) => expect(await offered(before)).toMatchObject({ takesEnter: false }),
  )

  test.each([
    'こんにちは@Sn',
    '＠Sn',
    '请＠Ｓｎ',
    '「@Sn',
    '“@Sn',
    '"@Sn',
    '[@Sn',
    'hi,@Sn',
    '**@Sn',
    '👍@Sn',
    'a\n@Sn',
  ])('%j offers people', async (before) =>
    expect(await offered(before)).toMatchObject({ texts: ['@Snowman '], length: 3 }),
  )

  test('a person is found by any word of the full name, before those who only have the letters', async () => {
    setPeople([
      { ...DUCK, name: 'Al Talbot' },
      { ...SNOWMAN, name: 'Cledus Böhm Snow' },
    ])
    expect((await offered('@bo')).texts).toEqual(['@Snowman ', '@Rubber Duck '])
    expect(await offered('hi @Cledus B')).toMatchObject({ texts: ['@Snowman '], length: 9 })
  })

  test.each(['了解：tada', '（:tada', '：ｔａｄａ', '🎉:tada', '@Snowman :tada'])(
    '%j offers emoji',
    async (before) => {
      expect(await offered(before)).toMatchObject({ texts: ['🎉'], length: 5 })
    },
  )

  test('an @ offers nobody in a private conversation', async () => {
    useLayout.setState(tuneWindow(FIRST_LAYOUT, WITH_DUCK))
    expect(await offered('@sn')).toBeUndefined()
  })

  test('a colon and a name offer an emoji, which also replaces a closing colon', async () => {
    expect(await offered('done :tada:')).toEqual({ texts: ['🎉'], length: 6, takesEnter: true })
  })

  test.each([
    '',
    'hello',
    'duck@snow',
    'at 10:30',
    'well :)',
    'ok :D',
    'a /wav',
    '/whois du ',
    '@nobody',
    'ok :dd',
    'ok :p',
    'ok :-p',
    '10:100:',
    'std::smile',
    'josé@snow',
    'https://example.com/@snow',
    '@Snowman ',
    '@Snowman now',
    '/usr/b',
  ])('%j offers nothing', async (before) => {
    expect(await offered(before)).toBeUndefined()
  })
})

describe('recall', () => {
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
})
