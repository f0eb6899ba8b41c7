import fc from 'fast-check'
import { expect, test } from 'vitest'
import { withSlash } from '../../../../shared/common/commands/client/preferences'
import {
  isSpeechWhenPasted,
  parseInput,
  SLASH_COMMANDS,
  slashNamesOf,
} from '../../../../shared/common/commands/slash'
import { COMMAND_IDS, isAction, isInMenu } from '../../../../shared/common/commands/table'
import { Refusal } from '../../../../shared/common/model/errors'

test('every menu item has a name of its own, and the names from IRC are there', () => {
  const actions = COMMAND_IDS.filter(isAction)
  expect(actions.filter((id) => isInMenu(id) && slashNamesOf(id).length === 0)).toEqual([])
  expect(actions.flatMap(slashNamesOf)).toEqual([...SLASH_COMMANDS.keys()])
  const IRC = 'join part list names who whois nick me msg query away topic ignore notify log alias help quit'
  expect([...SLASH_COMMANDS.keys()]).toEqual(expect.arrayContaining(IRC.split(' ')))
})

test('an alias comes first, and cannot run in a circle', () => {
  const aliases = [
    ['away', '/away gone:'],
    ['a', '/b'],
    ['b', '/a'],
    ['hi', 'hello'],
  ]
  expect(parseInput('/AWAY fishing', aliases)).toEqual({
    type: 'command',
    id: 'users.away',
    text: 'gone: fishing',
  })
  expect(parseInput(' /msg Bob secret').type).toBe('command')
  expect(parseInput('/hi all', aliases)).toEqual({ type: 'speech', text: 'hello all' })
  expect(() => parseInput('/a', aliases)).toThrow('/a is not a command')
})

test('a word with one slash in front is never speech, and its later words are in no error', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      fc.pre(!/^[*>]|[/\n]/.test(text))
      try {
        expect(parseInput(`/${text} hunter2`).type).toBe('command')
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal)
        expect(error.message).not.toContain('hunter2')
      }
    }),
    { numRuns: 2000 },
  )
})

const PASTED = [
  '//fs1/docs/plan.xlsx',
  '//fs1/Team docs/plan.xlsx is ready',
  '/usr/local/bin',
  ' /home/ann/a b',
  '/me/photos',
  '/* comment */',
  '/** comment\n */',
  '// comment',
  '/// <summary>',
  '//one\n//two',
  '//',
  '/>',
  '/etc\n/usr\n/var',
  '/invoices returns 500\nsince noon',
]

test.each(PASTED)('%j is said as it is', (text) => {
  expect(parseInput(text)).toEqual({ type: 'speech', text })
})

test.each([
  '/scrambel hunter2',
  '/scrambel hunter2\n',
  '/scrambel\nhunter2',
  '/scrambel a/hunter2',
  '/scramble=a/hunter2',
  '/mgs Bob hunter2\nand more',
])('%j is refused', (text) => expect(() => parseInput(text)).toThrow(/^\S+ is not a command/))

test('a command may have several lines, and a second slash makes it speech', () => {
  expect(parseInput('/msg Bob one\ntwo')).toMatchObject({ type: 'command', text: 'Bob one\ntwo' })
  for (const text of ['/msg Bob one\ntwo', '/help', '/etc', '//help'])
    expect(parseInput(`/${text}`)).toEqual({ type: 'speech', text })
})

test.each([...PASTED, '/me waves', '//me'])('%j is said as it is if commands start with a dot', (text) => {
  expect(parseInput(withSlash(text, '.'))).toEqual({ type: 'speech', text })
})

test('a pasted line is a command only if its first word is one, nearly one, or an alias', () => {
  const isSaid = (text) => isSpeechWhenPasted(text, [['deploy', 'hello']])
  const said = ['/tmp', '/etc is full', ' /invoices returns 500', '//TODO', '//help']
  expect(said.filter(isSaid)).toEqual(said)
  expect(['/join 5', '/scrambel hunter2', ' /mgs Bob hunter2', '/Deploy now'].filter(isSaid)).toEqual([])
})
