// Offices upgrade one PC at a time. Whatever is added to the format gets a case here.
import { randomBytes } from 'node:crypto'
import { readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect } from 'vitest'
import { changeTo, sayAndHear } from '../support/announcements'
import { needing } from '../support/needs'
import { textsOf, WINDOWS_RULES } from '../support/office'
import { cbOfRelease, RELEASES } from '../support/releases'
import { heardBy } from '../support/scenarios'
import { stationFor, test } from '../support/stations'
import { textsInZip } from '../support/zip'

const SCRAMBLED = { CBPASSWORD: 'convoy' }

/** Private lines have the channel null. */
const textsOn = (lines, channel) => textsOf(lines.filter((line) => line.channel === channel))

describe.each(RELEASES)('with release %s', needing('releases'), (commit) => {
  /** By person, which cb they run. */
  const pcOf = { Old: undefined, New: {} }
  const BOTH_WAYS = [
    ['Old', 'New'],
    ['New', 'Old'],
  ]
  beforeAll(async () => void (pcOf.Old = await cbOfRelease(commit)), 600_000)

  async function meetIn(office) {
    for (const who of ['Old', 'New']) await office.say(who, `${who} is here`, [], pcOf[who])
  }

  test('clear, scrambled and private lines go both ways, live and in history', async ({ office }) => {
    await meetIn(office)
    const keyed = (who) => ({ ...pcOf[who], env: SCRAMBLED })
    const listeners = [
      await office.listen('Old', ['--json'], keyed('Old')),
      await office.listen('New', ['--json'], keyed('New')),
    ]
    const said = []
    for (const [from, to] of BOTH_WAYS) {
      said.push(`Grüße from ${from}`, `secret from ${from}`, `just for ${to}`)
      await office.say(from, said.at(-3), [], pcOf[from])
      await office.say(from, said.at(-2), ['-c', '2'], keyed(from))
      await office.say(from, said.at(-1), ['--to', to], pcOf[from])
    }
    for (const listener of listeners) {
      await expect.poll(() => heardBy(listener)().sort()).toEqual(said.toSorted())
      expect(listener.stderr).toBe('listening\n')
    }

    const historyOf = async (who) => (await office.cb(who, ['history', '--json'], keyed(who))).lines()
    const old = await historyOf('Old')
    expect(textsOf(old).slice(2)).toEqual(said)
    expect(await historyOf('New')).toMatchObject(old)
    for (const listener of listeners)
      for (const channel of [1, 2, null])
        expect(textsOn(listener.lines(), channel)).toEqual(textsOn(old.slice(2), channel))
    expect(office.everythingIn()).not.toMatch(/secret from|just for/)
    for (const who of ['Old', 'New'])
      expect((await office.cb(who, ['who', '--json'], pcOf[who])).lines()).toMatchObject([
        { handle: 'New' },
        { handle: 'Old' },
      ])
  })

  test('clear, scrambled and private files go both ways', async ({ office }) => {
    await meetIn(office)
    for (const [from, to] of BOTH_WAYS)
      for (const [kind, args, env] of [
        ['clear', [], {}],
        ['scrambled', ['-c', '2'], SCRAMBLED],
        ['private', ['--to', to], {}],
      ]) {
        const [name, bytes] = [`${kind} from ${from}.bin`, randomBytes(600_000)]
        office.write(name, bytes)
        await office.cb(from, ['say', ...args, '--file', name], { ...pcOf[from], env })
        const { stdout, stderr } = await office.cb(to, ['save', name, 'saved'], { ...pcOf[to], env })
        expect([name, stderr]).toEqual([name, ''])
        expect(readFileSync(stdout.trim()).equals(bytes)).toBe(true)
      }
  })

  test("it takes today's long names, dot files and folders", async ({ office }) => {
    office.write('plans/a.txt', 'plan A')
    const longest = `${'Quarterly budget review '.repeat(10)}2026 final.xlsx`
    for (const name of [longest, '.gitignore']) office.write(name, name)
    for (const name of [longest, '.gitignore', 'plans']) await office.cb('New', ['say', '--file', name])
    const savedBy = async (who, name) => (await office.cb(who, ['save', name, who], pcOf[who])).stdout.trim()
    for (const name of [longest, '.gitignore']) {
      expect(readFileSync(await savedBy('Old', name), 'utf8')).toBe(name)
      expect(await savedBy('New', name)).toBe(office.path('New', name))
    }
    expect(textsInZip(readFileSync(await savedBy('Old', 'plans.zip')))).toHaveProperty(
      ['plans/a.txt'],
      'plan A',
    )
  })

  test("it shows nothing of today's doctor", async ({ office }) => {
    const old = await office.listen('Old', ['--json'], pcOf.Old)
    expect((await office.cb('New', ['doctor'])).status).toBe(0)
    await office.say('New', 'after')
    await expect.poll(heardBy(old)).toEqual(['after'])
    const history = await office.cb('Old', ['history', '--json'], pcOf.Old)
    expect([textsOf(history.lines()), history.stderr, old.stderr]).toEqual([['after'], '', 'listening\n'])
  })

  test("it skips full names and channels' names, on a share that it has set up", async ({ office }) => {
    await office.cb('Old', ['init', office.share], pcOf.Old)
    const old = await office.listen('Old', ['--json'], pcOf.Old)
    const configured = { Name: 'Ann Smith', Department: 'Sales', DoNotDisturb: true }
    const ann = await stationFor(office, 'Ann', { configured })
    await ann.station.naming.give(1, 'Lobby')
    await ann.say('after')
    await expect.poll(heardBy(old)).toEqual(['after'])
    const [history, who] = await Promise.all(
      ['history', 'who'].map((command) => office.cb('Old', [command, '--json'], pcOf.Old)),
    )
    expect([textsOf(history.lines()), history.status]).toEqual([['after'], 0])
    expect(who.lines()).toMatchObject([{ handle: 'Ann', channels: [1] }, { handle: 'Old' }])
    expect([history.stderr, who.stderr, old.stderr]).toEqual(['', '', 'listening\n'])
  })

  test('it skips a group that it has been put in, and has its lines after the upgrade', async ({
    office,
  }) => {
    await meetIn(office)
    const old = await office.listen('Old', ['--json'], pcOf.Old)
    await office.cb('New', ['group', 'create', 'Team', 'Old'])
    await office.say('New', 'for the team', ['--group', 'Team'])
    await office.say('New', 'just for Old', ['--to', 'Old'])
    await expect.poll(heardBy(old)).toEqual(['just for Old'])
    const history = await office.cb('Old', ['history', '--json'], pcOf.Old)
    expect([textsOf(history.lines()).slice(2), history.stderr, old.stderr]).toEqual([
      ['just for Old'],
      '',
      'listening\n',
    ])
    expect((await office.cb('Old', ['doctor'], pcOf.Old)).status).toBe(0)
    const upgraded = await office.cb('Old', ['history', '--json'])
    expect(textsOf(upgraded.lines()).slice(2)).toEqual(['for the team', 'just for Old'])
  })

  test('it shows announcements as plain lines, skips the rest, and still finds the topic', async ({
    office,
  }) => {
    const old = await office.listen('Old', ['--json'], pcOf.Old)
    const ann = await stationFor(office, 'Ann', { passwords: new Map([[2, SCRAMBLED.CBPASSWORD]]) })
    ann.station.presence.setDisabledChannels([19])
    await ann.station.say(1, { kind: 'topic', text: 'Eastbound' })
    const chat = await ann.station.privateChannelWith('Old')
    for (const channel of [2, chat, 1]) {
      const speech = {
        text: `@all on ${channel === chat ? 'chat' : channel}`,
        toAll: true,
        asksToConfirm: true,
      }
      const line = await sayAndHear(ann, ann, channel, speech)
      for (const kind of ['confirm', 'remind', 'pin', 'unpin'])
        await changeTo(ann, line, kind, { author: line.sender, undoes: [line.id] })
    }
    await ann.say('after')
    await expect
      .poll(() => heardBy(old)().sort())
      .toEqual(['@all on 1', '@all on chat', 'Eastbound', 'after'])

    const keyed = { ...pcOf.Old, env: SCRAMBLED }
    const party = office.start('Old', ['party', '#1'], pcOf.Old)
    const [history, who, doctor] = await Promise.all(
      [['history', '--json'], ['who', '--json'], ['doctor']].map((args) => office.cb('Old', args, keyed)),
    )
    expect(textsOf(history.lines())).toEqual(['Eastbound', '@all on 2', '@all on chat', '@all on 1', 'after'])
    expect([history.stderr, who.lines()[0].handle, doctor.status]).toEqual(['', 'Ann', 0])
    await expect.poll(() => party.stdout).toContain('Topic: Eastbound')
  })

  test('it skips what has been read, even with the same key', async ({ office }) => {
    await office.say('Old', 'before', [], pcOf.Old)
    const identityOf = (who) => join(office.profile(who), 'identity.json')
    office.write(identityOf('New'), readFileSync(identityOf('Old')))
    const { station } = await stationFor(office, 'New')
    await station.otherPcs.read()
    await station.otherPcs.tell({})
    expect(office.files(join(office.share, 'private'))).toHaveLength(1)
    for (const who of ['Old', 'New'])
      for (const command of ['history', 'export', 'doctor'])
        expect([command, await office.cb(who, [command], pcOf[who])]).toMatchObject([
          command,
          { status: 0, stderr: command === 'export' ? 'cb: Exported 1 line.\n' : '' },
        ])
  })

  test("today's build opens its profile, and sends what waits in its outbox", async ({ office }) => {
    await meetIn(office)
    await office.say('New', 'read me later', ['--to', 'Old'])
    await office.say('Old', 'I will', ['--to', 'New'], pcOf.Old)
    office.write('map.txt', 'Texarkana')
    const key = (await office.cb('Old', ['identity'], pcOf.Old)).stdout
    renameSync(office.share, office.path('away'))
    for (const [args, env] of [
      [['clear']],
      [['-c', '2', 'scrambled'], SCRAMBLED],
      [['--to', 'New', 'private']],
      [['--file', 'map.txt', 'with a file']],
    ]) {
      const run = await office.cb('Old', ['say', ...args], { ...pcOf.Old, env })
      expect([args, run.status]).toEqual([args, 75])
    }
    renameSync(office.path('away'), office.share)

    await office.say('Old', 'upgraded')
    expect((await office.cb('Old', ['identity'])).stdout).toBe(key)
    const history = (await office.cb('Old', ['history', '--json'], { env: SCRAMBLED })).lines()
    expect(textsOf(history).slice(2, 4)).toEqual(['read me later', 'I will'])
    // The outbox is sent one channel at a time.
    expect(textsOf(history).slice(4).sort()).toEqual([
      'clear',
      'private',
      'scrambled',
      'upgraded',
      'with a file',
    ])
    expect(textsOn(history.slice(4), 1)).toEqual(['clear', 'with a file', 'upgraded'])
    expect(new Set(history.slice(3).map(({ sender }) => sender))).toEqual(new Set([history[0].sender]))
    expect(readFileSync((await office.cb('New', ['save', 'map.txt', 'saved'])).stdout.trim(), 'utf8')).toBe(
      'Texarkana',
    )
    expect(office.files(join(office.profile('Old'), 'outbox'))).toEqual([])
  })
})

// This also shows that the rules are in force.
test(
  'what release c3c3164 could not send on Windows arrives after the upgrade',
  { ...needing('releases'), timeout: 600_000 },
  async ({ office }) => {
    const old = await cbOfRelease('c3c3164')
    await office.say('Ann', 'first', [], old)
    expect((await office.cb('Ann', ['say', 'stuck'], { ...old, env: WINDOWS_RULES })).status).toBe(75)
    await office.say('Ann', 'upgraded', [], { env: WINDOWS_RULES })
    expect(textsOf(await office.history())).toEqual(['first', 'stuck', 'upgraded'])
  },
)
