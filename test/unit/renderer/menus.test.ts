import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildMenus } from '../../../renderer/app/menus/tree'
import { itemAt, navigate } from '../../../renderer/ui/menu/navigation'
import { highlightAfterKey, matchingOptions } from '../../../renderer/ui/picker/options'
import { COMMAND_IDS, isAction, isInMenu } from '../../../shared/common/commands/table'

describe('keys in the menus', () => {
  const item = (label, fields = {}) => ({ label, summary: '', hotAt: 0, ...fields })
  const choice = (label, fields = {}) => ({ label, summary: '', ...fields })

  const BAR = [
    item('Channel', {
      items: [
        item('Find'),
        item('Tune', {
          items: [choice('01 General'), choice('02 Sales', { isLikely: true }), choice('07 Payroll')],
        }),
        item('Enable', { items: [], unavailable: 'No channel is disabled.' }),
      ],
    }),
    item('File', { items: Array.from({ length: 12 }, (_, at) => choice(`File ${at}`)) }),
    item('Help', { items: [item('About')] }),
  ]

  test.each([
    ['Down opens a menu', [0], 'Down', [0, 0]],
    ['Up opens a menu at its end', [0], 'Up', [0, 2]],
    ['Down wraps around', [0, 2], 'Down', [0, 0]],
    ['Up wraps around', [0, 0], 'Up', [0, 2]],
    ['Left wraps around the bar', [0], 'Left', [2]],
    ['Right opens the next menu', [0, 0], 'Right', [1, 0]],
    ['Right opens a submenu at its likely item', [0, 1], 'Right', [0, 1, 1]],
    ['Right passes a submenu that is unavailable', [0, 2], 'Right', [1, 0]],
    ['Left closes a submenu', [0, 1, 2], 'Left', [0, 1]],
    ['Esc goes up one level', [0, 1], 'Esc', [0]],
    ['Esc closes the bar', [0], 'Esc', []],
    ['PgDn moves by eight', [1, 1], 'PgDn', [1, 9]],
    ['PgDn stops at the end', [1, 9], 'PgDn', [1, 11]],
    ['PgUp stops at the start', [1, 3], 'PgUp', [1, 0]],
    ['End goes to the last item', [1, 0], 'End', [1, 11]],
    ['Home goes to the first item', [1, 5], 'Home', [1, 0]],
    ['a letter opens its menu', [0], 'H', [2, 0]],
    ['another key does nothing', [0, 1], 'F9', [0, 1]],
  ])('%s', (_, path, key, expected) => {
    expect(navigate(BAR, path, key, '')).toEqual({ path: expected })
  })

  test.each(['Enter', ' '])('%j opens a submenu, and then picks an item and closes the menus', (key) => {
    const { path } = navigate(BAR, [0, 1], key, '')
    expect(navigate(BAR, path, key, '')).toMatchObject({ path: [], picked: { label: '02 Sales' } })
  })

  test('an unavailable submenu is picked and not opened, so that its reason can be shown', () => {
    expect(navigate(BAR, [0, 0], 'E', 'e')).toMatchObject({ path: [], picked: { label: 'Enable' } })
  })

  test.each(['7', '07', 'pay'])('typing %j moves to 07 Payroll without picking it', (typed) => {
    expect(navigate(BAR, [0, 1, 0], typed.at(-1).toUpperCase(), typed)).toEqual({ path: [0, 1, 2] })
  })

  test('whatever keys are pressed, an open menu has an item highlighted', () => {
    const key = fc.constantFrom(...'Up Down Left Right PgUp PgDn Home End Enter Esc C T E F 7'.split(' '))
    fc.assert(
      fc.property(fc.array(key, { minLength: 1, size: 'medium' }), (keys) => {
        let path = [0]
        const withoutItem = []
        for (const each of keys) {
          const next = navigate(BAR, path, each, each.length === 1 ? each.toLowerCase() : '').path
          path = next.length > 0 ? next : [0]
          if (!itemAt(BAR, path)) withoutItem.push(path)
        }
        expect(withoutItem).toEqual([])
      }),
    )
  })
})

describe('the tree of menus', () => {
  /** Each of these actions gives its own id when it is run. */
  const ACTIONS = Object.fromEntries(COMMAND_IDS.filter(isAction).map((id) => [id, { run: () => id }]))

  const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.items ?? [])])

  const itemCalled = (label, actions = {}, isMac = false) =>
    flatten(buildMenus({ ...ACTIONS, ...actions }, isMac)).find((item) => item.label === label)

  test('every menu command has exactly one item, which runs its action', () => {
    const ids = flatten(buildMenus(ACTIONS, false)).flatMap(({ run }) => run?.() ?? [])
    expect(ids.toSorted()).toEqual(COMMAND_IDS.filter(isAction).filter(isInMenu).toSorted())
  })

  test('an item has its hot letter, and the key for this platform', () => {
    expect(itemCalled('Quit')).toMatchObject({ hotAt: 0, detail: 'Ctrl-Q' })
    expect(itemCalled('Quit', {}, true).detail).toBe('Cmd-Q')
  })

  test("an item has its action's tick, and the reason why it is unavailable", () => {
    const action = { run() {}, checked: () => true, unavailable: () => 'Not now.' }
    expect(itemCalled('Quit', { 'file.quit': action })).toMatchObject({
      checked: true,
      unavailable: 'Not now.',
    })
  })

  test('choices make a submenu, which is unavailable while it is empty', () => {
    const withChoices = (choices) =>
      itemCalled('Tune', { 'channel.tune': { choices: () => choices, ifNone: 'None.' } })
    expect(withChoices([{ label: '01' }])).toMatchObject({
      unavailable: undefined,
      items: [{ label: '01', isChoice: true }],
    })
    expect(withChoices([]).unavailable).toBe('None.')
  })
})

describe('the picker', () => {
  const found = (labels, typed) =>
    matchingOptions(
      labels.map((label) => ({ label })),
      typed,
    ).map(({ label }) => label)

  test('an exact match comes first, then a start, then a part of the label, then a keyword', () => {
    const options = [
      { label: 'Wages', keywords: 'pay' },
      { label: 'Repay' },
      { label: 'Lunch' },
      { label: 'Payroll' },
      { label: 'Pay' },
    ]
    expect(matchingOptions(options, 'pay').map(({ label }) => label)).toEqual([
      'Pay',
      'Payroll',
      'Repay',
      'Wages',
    ])
  })

  test('a channel is found by its number, with or without the zero, and by its name', () => {
    const channels = ['17 Old payroll', '07 Payroll']
    expect(['7', '07', 'payroll'].map((typed) => found(channels, typed)[0])).toEqual(
      Array(3).fill('07 Payroll'),
    )
  })

  test('every word must be there, in any order, case and accents', () => {
    expect(found(['Café menu', 'Café'], 'MENU cafe')).toEqual(['Café menu'])
  })

  const word = fc.string({ unit: fc.constantFrom(...'abc'), minLength: 1, maxLength: 4 })

  test('exactly the labels that contain the word are found, and those that start with it come first', () => {
    fc.assert(
      fc.property(fc.array(word), word, (labels, typed) => {
        const result = found(labels, typed)
        expect(result.toSorted()).toEqual(labels.filter((label) => label.includes(typed)).toSorted())
        const starts = result.map((label) => label.startsWith(typed))
        expect(starts).toEqual(starts.toSorted((a, b) => b - a))
      }),
    )
  })

  test('with nothing typed, the options keep their order', () => {
    fc.assert(fc.property(fc.array(word), (labels) => void expect(found(labels, '')).toEqual(labels)))
  })

  test('the highlight moves by one or by eight, and stops at the ends', () => {
    const keys = ['ArrowDown', 'ArrowUp', 'PageDown', 'PageUp', 'Enter']
    expect(keys.map((key) => highlightAfterKey(key, 9, 20))).toEqual([10, 8, 17, 1, undefined])
    expect(keys.map((key) => highlightAfterKey(key, 0, 3))).toEqual([1, 0, 2, 0, undefined])
  })
})
