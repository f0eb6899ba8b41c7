import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { expect, test } from 'vitest'
import { TOPIC_IDS, topicOf } from '../../../../renderer/features/help/topics'
import { keysOf } from '../../../../shared/common/commands/command'
import {
  COMMAND_IDS,
  commandForChord,
  commandOf,
  fullName,
  isAction,
  menuItemsOf,
} from '../../../../shared/common/commands/table'
import { chordOf } from '../../../../shared/common/commands/key-presses'
import { keyOnMac } from '../../../support/keys'
import { ROOT } from '../../../support/root'
import { CONTEXT_MENUS } from '../../../../shared/common/commands/context-menus'

const press = (key, code, ...held) =>
  chordOf({ key, code, ...Object.fromEntries(held.map((name) => [`${name}Key`, true])) })

test('each item of a menu has a hint, and a letter of its own', () => {
  for (const menu of [undefined, ...COMMAND_IDS.filter((id) => !isAction(id))]) {
    const items = menuItemsOf(menu).map(commandOf)
    expect(new Set(items.map(({ label }) => /&(\w)/.exec(label)[1].toUpperCase())).size, menu).toBe(
      items.length,
    )
    expect(items.filter(({ hint }) => !hint)).toEqual([])
  }
})

test('each item of a right-click menu has a letter of its own', () => {
  for (const [kind, groups] of Object.entries(CONTEXT_MENUS)) {
    const letters = groups.flat().map((id) => {
      const { label, contextLabel = label } = commandOf(id)
      return /&(\w)/.exec(contextLabel)[1].toUpperCase()
    })
    expect(letters, kind).toEqual([...new Set(letters)])
  }
})

test.each([
  ['mute', 'channel.alerts'],
  ['rename', 'channel.name'],
  ['rename', 'users.handle'],
  ['block', 'users.disable'],
  ['group', 'channel.new'],
  ['busy', 'users.quiet'],
  ['dm', 'users.message'],
  ['photo', 'file.attach'],
])('the help finds "%s" as %s', (word, id) => {
  expect(TOPIC_IDS.flatMap((topic) => topicOf(topic, word).commands)).toContain(id)
})

test('the help does not find a word inside another', () => {
  expect(topicOf('help.start', 'typing').paragraphs).toHaveLength(1)
  expect(topicOf('help.start', 'pin').paragraphs).toEqual([])
})

test.each([false, true])('no key has two commands (macOS: %s)', (isMac) => {
  const keys = COMMAND_IDS.flatMap((id) => keysOf(commandOf(id), isMac))
  expect(keys).toEqual([...new Set(keys)])
})

test('on macOS every key has an equivalent, and none takes a character from Option', () => {
  for (const command of COMMAND_IDS.map(commandOf).filter(({ keys }) => keys)) {
    expect(keysOf(command, true)).toHaveLength(Math.max(command.keys.length, command.macKeys?.length ?? 0))
    for (const key of keysOf(command, true)) expect(key).not.toMatch(/^Alt-/)
  }
  expect(commandForChord(press('ç', 'KeyC', 'alt'), true)).toBeUndefined()
  expect(commandForChord(press('c', 'KeyC', 'meta', 'shift'), true)).toBe('window.channel')
})

test('the end-to-end tests find the keys of macOS in the table', () => {
  const keys = [
    'Alt+c',
    'Control+Shift+R',
    'Control+,',
    'Control+ArrowUp',
    'Insert',
    'Control+End',
    'F2',
    'x',
  ]
  expect(keys.map(keyOnMac).join(' ')).toBe(
    'Meta+Shift+c Meta+Shift+r Meta+, Control+p Meta+Shift+i Control+End F2 x',
  )
})

test('keys follow the keyboard layout', () => {
  expect(press('w', 'KeyZ', 'alt')).toBe('Alt-W')
  expect(press('с', 'KeyC', 'alt')).toBe('Alt-C')
  expect(press('+', 'Equal', 'ctrl', 'shift')).toBe('Ctrl-Plus')
  expect(commandForChord(press('c', 'KeyC', 'ctrl', 'alt'), false)).toBeUndefined()
})

test('the help describes every command', () => {
  const described = TOPIC_IDS.flatMap((id) => topicOf(id).commands)
  expect(
    COMMAND_IDS.filter((id) => isAction(id) && !TOPIC_IDS.includes(id) && !described.includes(id)),
  ).toEqual([])
})

// `npm test -- unit commands -u` writes docs/keys.md.
test('docs/keys.md is what the command table says', async () => {
  const keys = (command, isMac) =>
    keysOf(command, isMac)
      .map((key) => `\`${key}\``)
      .join(', ')
  const rows = (inMenu) =>
    COMMAND_IDS.filter((id) => commandOf(id).keys && id.startsWith('key.') !== inMenu).map((id) => {
      const command = commandOf(id)
      const does = inMenu
        ? `${fullName(id)}. ${command.summary}.`
        : `${command.summary}. ${command.hint ?? ''}`
      return `| ${keys(command, false)} | ${keys(command, true)} | ${does} |`
    })
  const table = (inMenu) =>
    ['| Windows and Linux | macOS | Does |', '| - | - | - |', ...rows(inMenu)].join('\n')
  const path = join(ROOT, 'docs/keys.md')
  const text = [
    '# Keys',
    '<!-- Made from shared/common/commands by "npm test -- unit commands -u". -->',
    '## Typing and reading',
    table(false),
    '`Left`, `Right`, `Home`, `End`, `Backspace` and `Del` work as in any text box.',
    '## Menu commands',
    table(true),
    '## In the menus',
    ...topicOf('help.menus').paragraphs.slice(1),
  ].join('\n\n')
  await expect(await format(text, { ...(await resolveConfig(path)), filepath: path })).toMatchFileSnapshot(
    path,
  )
})
