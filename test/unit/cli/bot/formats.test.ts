import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseBotConf } from '../../../../cli/programs/bot/files/conf'
import { SHIT_FORMAT, USER_FORMAT } from '../../../../cli/programs/bot/files/lists'
import { parseDccOffer } from '../../../../cli/programs/bot/messaging/dcc-offer'
import { Refusal } from '../../../../shared/common/model/errors'

test('bot.conf takes every key and its other name', () => {
  const { conf, problems } = parseBotConf(
    `# a comment\nNICK=Tin\nusername = tin\ncommand = #\nrealname = Tin # Man\nuserlist = u\nshitlist = s\nlogfile = /dev/null
    server = irc.test\nserver = irc.test 6668 se cret\nchannel = #foo:nt:nt:bar\nchannel = #bar:::`,
  )
  expect(problems).toEqual([])
  expect(conf).toMatchObject({
    nickname: 'Tin',
    username: 'tin',
    cmdchar: '#',
    ircname: 'Tin # Man',
    userlist: 'u',
    shitlist: 's',
    logfile: '/dev/null',
    servers: [{ port: 6667 }, { host: 'irc.test', port: 6668, password: 'se cret' }],
    channels: [
      { name: '#foo', initialModes: 'nt', keptModes: 'nt', key: 'bar' },
      { name: '#bar', keptModes: '', key: undefined },
    ],
  })
})

test('no line makes a reader fail, and what a list reads it writes back the same', () => {
  const field = fc.oneof(
    fc.constantFrom('*!*@*', 'a!b@::1', '#a', '*', '0', '1', '4', '-1', '*NONE*', 'channel='),
    fc.string(),
  )
  const whole = fc.tuple(fc.constantFrom('*!*@*:#a:1:0:0', 'a!b@::1:*:3'), fc.array(field, { maxLength: 3 }))
  const lines = fc
    .oneof(
      fc.array(field),
      whole.map((parts) => parts.flat()),
    )
    .map((fields) => fields.join(':').trim())
  fc.assert(
    fc.property(lines, fc.constantFrom(USER_FORMAT, SHIT_FORMAT), (line, format) => {
      expect(parseBotConf(line).problems.length).toBeLessThan(2)
      let entry
      try {
        entry = format.read(line)
      } catch (error) {
        return void expect(error).toBeInstanceOf(Refusal)
      }
      expect(format.read(format.spell(entry))).toEqual(entry)
    }),
    { numRuns: 2000 },
  )
})

test.for(['2130706433 5000', '2851995649 5000', '3232235777 22', 'example.com 5000', '0 5000'])(
  'DCC CHAT does not call %s',
  (endpoint) => expect(() => parseDccOffer(`DCC CHAT chat ${endpoint}`, 'irc.test')).toThrow('does not call'),
)
