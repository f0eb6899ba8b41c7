import fc from 'fast-check'
import { expect, test } from 'vitest'
import { itemAt, navigate } from '../../../renderer/ui/menu/navigation'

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
      for (const each of keys) {
        const next = navigate(BAR, path, each, each.length === 1 ? each.toLowerCase() : '').path
        path = next.length > 0 ? next : [0]
        expect(itemAt(BAR, path)).toBeDefined()
      }
    }),
  )
})
