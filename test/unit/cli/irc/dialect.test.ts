// The app and cb irc share one parser. These tests show what they agree on, and each way in which they differ.
import { describe, expect, test } from 'vitest'
import { IRC_DIALECT } from '../../../../cli/programs/irc/commands/table'
import { parseInput } from '../../../../shared/common/commands/slash'
import { parseSlashInput } from '../../../../shared/common/commands/slash-parser'

const inApp = parseInput
const inIrc = (typed, aliases = []) => parseSlashInput(IRC_DIALECT, typed, aliases)

describe.for([
  ['the app', inApp],
  ['cb irc', inIrc],
])('in %s', ([, parse]) => {
  test('two slashes and indented code are speech, but a stray space does not hide a command', () => {
    expect(parse('//msg Bob')).toEqual({ type: 'speech', text: '/msg Bob' })
    expect(parse('  /usr\n  /etc')).toEqual({ type: 'speech', text: '  /usr\n  /etc' })
    expect(parse(' /MSG Bob secret')).toMatchObject({ type: 'command', text: 'Bob secret' })
  })

  test('an alias can call the command that it hides, and cannot loop', () => {
    expect(parse('/away fishing', [['away', '/away gone:']])).toMatchObject({
      type: 'command',
      text: 'gone: fishing',
    })
    expect(() => parse('/a', Object.entries({ a: '/b', b: '/a' }))).toThrow('/a is not a command')
  })

  test('an alias that starts with no command is speech', () => {
    expect(parse('/hi all', [['hi', 'hello']])).toEqual({ type: 'speech', text: 'hello all' })
  })
})

test('only in cb irc may an alias leave out the slash', () => {
  const aliases = [['greet', 'msg Bob hello']]
  expect(inIrc('/greet there', aliases)).toMatchObject({ name: 'msg', text: 'Bob hello there' })
  expect(inApp('/greet there', aliases)).toEqual({ type: 'speech', text: 'msg Bob hello there' })
})

test('only cb irc takes /privmsg for /msg', () => {
  expect(inIrc('/PRIVMSG Bob hello')).toMatchObject({ name: 'msg', text: 'Bob hello' })
  expect(() => inApp('/PRIVMSG Bob hello')).toThrow('/privmsg is not a command')
})

test('only cb irc allows a space after the slash', () => {
  expect(inIrc('/ msg Bob hello')).toMatchObject({ name: 'msg', text: 'Bob hello' })
  expect(() => inApp('/ msg Bob hello')).toThrow('/ is not a command')
})

test.for([
  [
    '/Topik hunter2',
    '/topik is not a command. Did you mean /topic? To send a line that starts with a slash, type two.',
    '/Topik is not a command. Did you mean /topic?',
  ],
  [
    '/Xyzzyx hunter2',
    '/xyzzyx is not a command. To send a line that starts with a slash, type two.',
    '/Xyzzyx is not a command. /help lists them.',
  ],
])('each has its own words for refusing "%s"', ([typed, fromApp, fromIrc]) => {
  expect(() => inApp(typed)).toThrow(expect.objectContaining({ message: fromApp }))
  expect(() => inIrc(typed)).toThrow(expect.objectContaining({ message: fromIrc }))
})
