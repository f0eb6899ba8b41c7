import { describe, expect, test } from 'vitest'
import { buildCatalog } from '../../../renderer/features/emoji/catalog'
import { EVERYDAY_WORDS } from '../../../renderer/features/emoji/everyday-words'
import { placeAfterKey } from '../../../renderer/features/emoji/grid-places'
import { searchEmoji } from '../../../renderer/features/emoji/search'
import { isEmoji } from '../../../shared/common/model/limits'

const catalog = buildCatalog(() => true)
const spellings = (some) => some.flatMap(({ emoji, skins }) => [emoji, ...skins])
const found = (typed) => searchEmoji(catalog, typed).map(({ emoji }) => emoji)

describe('search', () => {
  test.each(
    Object.entries({
      tick: '✅',
      TIC: '✅',
      check: '✅',
      done: '✅',
      cross: '❌',
      no: '❌',
      yes: '👍',
      'thumbs up': '👍',
      thanks: '🙏',
      lol: '😂',
      lorry: '🚚',
      'heart red': '❤️',
      '+1': '👍',
      '-1': '👎',
      ':ok:': '🆗',
      ':white_check_mark:': '✅',
      ':fu:': '🖕',
      poop: '💩',
      '🎉': '🎉',
    }),
  )('%s finds %s first', (typed, emoji) => expect(found(typed)[0]).toBe(emoji))

  test.each(['dd', 'f', 'fu', 'mid', 'middle', 'finger', 'po', 'sh', 'egg', 'pea'])(
    '%s finds nothing rude',
    (typed) => {
      expect(found(typed).join('')).not.toMatch(/[🖕💩🍆🍑]/u)
    },
  )
})

describe('the catalog', () => {
  test('every emoji can be a reaction, and is spelled as earlier releases spell it', () => {
    expect(spellings(catalog).filter((emoji) => !isEmoji(emoji))).toEqual([])
    expect(spellings(catalog)).toEqual(
      expect.arrayContaining(['\u{1f44d}', '\u2764\ufe0f', ...Object.keys(EVERYDAY_WORDS)]),
    )
  })

  test('what the font lacks is left out', () => {
    const old = new Set([
      '😀',
      ...spellings(catalog).filter((emoji) => !/[\u{1fae0}-\u{1faff}]|\p{RI}/u.test(emoji)),
    ])
    const offered = spellings(buildCatalog((emoji) => old.has(emoji)))
    expect(offered).toEqual(expect.arrayContaining(['👍🏽', '🥱', '🏁']))
    expect(['🫠', '🫶🏽', '🇬🇧', '🏴󠁧󠁢󠁳󠁣󠁴󠁿'].filter((emoji) => offered.includes(emoji))).toEqual([])
  })
})

test.each([
  ['ArrowLeft', [0, 0], [0, 0]],
  ['ArrowRight', [0, 10], [1, 0]],
  ['ArrowLeft', [1, 0], [0, 10]],
  ['ArrowDown', [0, 5], [0, 10]],
  ['ArrowDown', [0, 10], [1, 1]],
  ['ArrowUp', [1, 0], [0, 9]],
  ['ArrowDown', [1, 19], [1, 19]],
  ['PageDown', [0, 3], [1, 0]],
  ['PageUp', [1, 3], [1, 0]],
])('in the grid, %s goes from %j to %j', (key, [section, at], expected) => {
  expect(Object.values(placeAfterKey(key, { section, at }, [11, 20]))).toEqual(expected)
})
