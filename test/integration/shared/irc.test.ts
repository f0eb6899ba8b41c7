import fc from 'fast-check'
import { describe, expect } from 'vitest'
import { IrcNetwork } from '../../../shared/node/irc/irc-network'
import { ircLine, partsOf } from '../../../shared/node/irc/lines'
import { parseServer } from '../../../shared/node/irc/server'
import { ircServerFor } from '../../support/irc'
import { needing } from '../../support/needs'
import { numbered } from '../../support/office'
import { test } from '../../support/stations'

async function networkFor(office, server, options = {}) {
  const servers = [{ host: '127.0.0.1', port: server.port, isTls: false }]
  const irc = new IrcNetwork(
    { servers, nick: 'Ann', username: 'ann', realName: 'Ann', linesPerSecond: 1000, ...options },
    'test',
  )
  const events = []
  irc.subscribe((event) => events.push(event))
  office.cleanUps.push(() => irc.close())
  await irc.wire.connect()
  await irc.firstOutcome()
  return { irc, events, problems: () => events.flatMap(({ connection }) => connection?.problem ?? []) }
}

test('no text can end a line, outgrow one, or lose a character', () => {
  const unit = fc.constantFrom('a', ' ', ':', '\r', '\n', '\0', '\x01', 'é', 'e\u0301', '日', '👩‍👩‍👧', 'QUIT')
  fc.assert(
    fc.property(
      fc.string({ unit, maxLength: 600, size: 'max' }),
      fc.integer({ min: 40, max: 400 }),
      (text, room) => {
        const parts = partsOf(text, room)
        const visible = (each) =>
          Array.from(each)
            .filter((character) => character > ' ')
            .join('')
        expect(visible(parts.join(''))).toBe(visible(text))
        for (const part of parts) {
          expect(Buffer.byteLength(part)).toBeLessThanOrEqual(room)
          expect(['\r', '\n', '\0', '\x01'].filter((control) => part.includes(control))).toEqual([])
          expect(part).not.toMatch(/^[\u0301\u200d]|\u200d$/)
        }
        expect(ircLine(['TOPIC', '#a'], text)).toMatch(/^TOPIC #a :[^\r\n\0]*$/)
        expect(Buffer.byteLength(ircLine(['TOPIC', '#a'], text))).toBeLessThanOrEqual(510)
      },
    ),
  )
  for (const word of ['a b', ':a', 'a\nQUIT', ''])
    expect(() => ircLine(['KICK', word])).toThrow('cannot be a name')
})

test('a server is written in any of the usual ways', () => {
  expect(
    ['a.test', 'a.test:6697', 'a.test:+1', '[::1]:7', '::1'].map((each) =>
      Object.values(parseServer(each)).join(),
    ),
  ).toEqual(['a.test,6667,false', 'a.test,6697,true', 'a.test,1,true', '::1,7,false', '::1,6667,false'])
  for (const wrong of ['a.test:70000', 'irc://a.test', ''])
    expect(() => parseServer(wrong)).toThrow(/is not a (port|server)/)
})

describe.for(['ngircd', 'inspircd'])('on %s', needing('ircServers'), (kind) => {
  test('long lines arrive whole, line breaks stay text, and a restart is outlasted', async ({ office }) => {
    const server = await ircServerFor(office, kind, { password: 'sesame' })
    const servers = (password) => [{ host: '127.0.0.1', port: server.port, isTls: false, password }]
    const [peer, wrong] = await Promise.all([
      server.peer('Ann', '#a'),
      networkFor(office, server, { servers: servers('wrong'), nick: 'Eve' }),
    ])
    expect([wrong.problems(), wrong.irc.wire.hasGivenUp]).toEqual([
      [expect.stringMatching(/password|denied/i)],
      true,
    ])

    const { irc, events, problems } = await networkFor(office, server, { servers: servers('sesame') })
    expect(irc.me.handle).toBe('Ann_')
    const channel = irc.channelCalled('A')
    await irc.enter(channel)
    expect(irc.modesOf(channel).operators).toEqual(['Ann'])
    const long = '日本語👍'.repeat(300)
    await irc.say(channel, { text: `${long}\r\nQUIT :bye\n\x01VERSION\x01` })
    await peer.sees('VERSION')
    expect([peer.heard.slice(0, -2).join(''), ...peer.heard.slice(-2)]).toEqual([
      long,
      'QUIT :bye',
      'VERSION',
    ])
    await expect(irc.rule(channel, { act: 'kick', people: [{ handle: 'Ann' }], text: '' })).rejects.toThrow(
      /privilege/,
    )
    await expect(irc.say(await irc.privateChannelWith('Nobody'), { text: 'x' })).rejects.toThrow(
      'No such nick',
    )

    peer.send(...numbered(30).map((text) => `PRIVMSG Ann_ :\x01PING ${text}\x01`))
    await expect.poll(() => events.filter(({ type }) => type === 'query')).toHaveLength(30)
    await irc.say(channel, { text: 'answered' })
    const answers = (await peer.sees('answered')).match(/NOTICE Ann :.PING line/g)
    expect([answers.length >= 5, answers.length < 15]).toEqual([true, true])

    await server.kill()
    await expect
      .poll(problems)
      .toMatchObject([expect.stringMatching(/^Lost/), expect.stringMatching(/nothing is listening/)])
    await expect(irc.say(channel, { text: 'x' })).rejects.toThrow('not connected')
    await server.start()
    await expect
      .poll(() => events.filter(({ type }) => type === 'joined').map(({ person }) => person.handle))
      .toEqual(['Ann_', 'Ann'])
  })
})

describe('logging in', needing('ircServers'), () => {
  test('TLS checks the certificate, and its name', async ({ office }) => {
    const server = await ircServerFor(office, 'ngircd', { tls: true })
    const run = (host, ...flags) =>
      office.cb('Ann', ['irc', 'Ann', host, `+${server.tlsPort}`, ...flags], { input: '/time\n' })
    expect(await run('127.0.0.1')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('certificate cannot be trusted'),
    })
    expect((await run('localhost', '--ca', server.certificate)).stdout).toMatch(
      /cannot be trusted.*does not match/,
    )
    expect(await run('127.0.0.1', '--ca', server.certificate)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('has the time'),
    })
  })

  test('SASL logs in, and a wrong password goes no further', async ({ office }) => {
    const server = await ircServerFor(office, 'inspircd')
    const [peer] = await Promise.all([server.peer('Ann'), server.startServices()])
    await peer.answers('PRIVMSG NickServ :REGISTER swordfish ann@irc.test', /registered/)
    const run = (password) =>
      office.cb('Ann', ['irc', 'Annie', server.address, '--sasl', 'Ann'], {
        input: '/whois Annie\n',
        env: { CBSASLPASSWORD: password },
      })
    const [right, wrong] = [await run('swordfish'), await run('haddock')]
    expect(right.stdout).toContain('Annie is logged in as Ann')
    expect(wrong.stdout).toContain('SASL account or password is wrong')
    expect(wrong.stdout).not.toContain('Welcome')
  })
})
