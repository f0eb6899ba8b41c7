import { expect, test } from 'vitest'
import { buildMenus } from '../../../renderer/app/menus/tree'
import { COMMAND_IDS, isAction, isInMenu } from '../../../shared/common/commands/table'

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
