import { spawnSync } from 'node:child_process'
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect } from 'vitest'
import { DAY_MS } from '../../../shared/common/text/dates'
import { pollInterval } from '../../../shared/node/station/receive/poll-interval'
import { needing } from '../../support/needs'
import { numbered, textsOf } from '../../support/office'
import { childrenOf } from '../../support/processes'
import { shareWith, stationFor, test, writerFor } from '../../support/stations'

const plain = (text) => ({ text, beep: false, color: false })

describe('talking', () => {
  test('bursts from three stations reach everyone once, in order, and all agree on the history', async ({
    office,
  }) => {
    const names = ['Ann', 'Bob', 'Cy']
    const all = await Promise.all(names.map((name) => stationFor(office, name)))
    await Promise.all(
      all.flatMap(({ station }, at) => numbered(300, names[at]).map((text) => station.say(1, plain(text)))),
    )
    for (const each of all) {
      await expect.poll(() => each.heard().length).toBe(900)
      for (const name of names)
        expect(each.heard().filter((text) => text.startsWith(name))).toEqual(numbered(300, name))
    }
    const batches = await Promise.all(all.map(({ station }) => station.history(1, 1000)))
    for (const { lines } of batches) expect(textsOf(lines)).toEqual(textsOf(batches[0].lines))
    expect(office.messageFiles().map((path) => basename(path).split('.')[0])).toEqual(['ann', 'bob', 'cy'])
  })

  test('polling alone delivers, on a share that gives no events', async ({ office }) => {
    const bob = await stationFor(office, 'Bob', { openShare: shareWith(() => ({ watch: async () => {} })) })
    await (await stationFor(office, 'Ann')).say('hello', 19)
    await expect.poll(bob.lines).toMatchObject([{ text: 'hello', channel: 19, handle: 'Ann' }])
  })

  test('an event alone delivers, long before the next poll', async ({ office }) => {
    const ann = await stationFor(office, 'Ann')
    // A new file may take a second look, since listings can be old.
    await ann.say('earlier')
    let watching
    const watched = (share) => ({ watch: (folder) => (watching = share.watch(folder)) })
    const bob = await stationFor(office, 'Bob', { refresh: 3600, openShare: shareWith(watched) })
    await watching
    await ann.say('hello')
    await expect.poll(bob.heard).toEqual(['hello'])
  })

  test('an event that tells of a newcomer brings its line too, however old the listing is', async ({
    office,
  }) => {
    const writer = writerFor(office)
    writer.say('earlier')
    let markers, sendEvent
    const withOldListing = shareWith((share) => ({
      list: (path, ...rest) =>
        `${path}` === 'on-air' ? (markers ??= share.list(path, ...rest)) : share.list(path, ...rest),
    }))
    const openShare = (directory, onChange) => withOldListing(directory, (sendEvent = onChange))
    const bob = await stationFor(office, 'Bob', { openShare })
    writer.say('hello')
    sendEvent(writer.marker({ onAir: true }))
    await expect.poll(bob.heard).toEqual(['hello'])
  })

  test('speaking starts the quick polling, so answers need no event', async ({ office }) => {
    const openShare = shareWith(() => ({ watch: async () => {} }))
    const ann = await stationFor(office, 'Ann')
    const bob = await stationFor(office, 'Bob', { refresh: 3600, openShare })
    await expect.poll(() => bob.station.moderation.statusOf(1).membership.state).toBe('in')
    await bob.say('question')
    for (const answer of ['one answer', 'another']) {
      await ann.say(answer)
      await expect.poll(bob.heard).toContain(answer)
    }
  })

  test('a new handle and the typing flag do not wait for a heartbeat', async ({ office }) => {
    const bob = await stationFor(office, 'Bob')
    const ann = await stationFor(office, 'Ann', { timing: { heartbeat: 3_600_000, typing: 3_600_000 } })
    await expect.poll(bob.roster).toContain('Ann')
    ann.station.rename('Annie')
    await expect.poll(bob.roster).toContain('Annie')
    ann.station.presence.setTyping(1)
    await expect.poll(() => bob.of('typing').at(-1)?.typists).toMatchObject([{ handle: 'Annie' }])
  })

  test("a recent talker's file is read even while listings stay stale", async ({ office }) => {
    const listings = new Map()
    let isStale = false
    const cached = (share) => ({
      watch: async () => {},
      list: async (folder) =>
        (isStale ? listings : listings.set(`${folder}`, await share.list(folder))).get(`${folder}`),
    })
    const bob = await stationFor(office, 'Bob', { openShare: shareWith(cached) })
    const ann = await stationFor(office, 'Ann')
    await ann.say('one')
    await expect.poll(bob.heard).toEqual(['one'])
    isStale = true
    await ann.say('two')
    await expect.poll(bob.heard).toEqual(['one', 'two'])
  })

  test('the sweep finds lines that no marker announced, and not what was there before', async ({
    office,
  }) => {
    const writer = writerFor(office)
    writer.say('before')
    const bob = await stationFor(office, 'Bob', { follow: [1], timing: { sweepStep: 10 } })
    writer.say('same file')
    writerFor(office, 'New', 'b'.repeat(16)).say('new file')
    await expect.poll(() => bob.heard().sort()).toEqual(['new file', 'same file'])

    cpSync(writer.fileFor(), writer.fileFor().replace('other.', 'replayed.'))
    writerFor(office, 'Last', 'c'.repeat(16)).say('last')
    await expect.poll(() => bob.heard().sort()).toEqual(['last', 'new file', 'same file'])
  })

  test('of two copies of a line that arrive together, the earlier one gives it its place', async ({
    office,
  }) => {
    const bob = await stationFor(office, 'Bob', { follow: [1], refresh: 3600, timing: { sweepStep: 0 } })
    const [time, laptop] = [Date.now(), writerFor(office, 'Ann', 'b'.repeat(16))]
    laptop.say('first', { time })
    laptop.say('second', { time: time + 1 })
    writerFor(office, 'Ann', 'a'.repeat(16), laptop.identity).say('first', { time: time + 2 })
    await expect.poll(() => bob.station.parts.receiver.wake().then(bob.heard)).toEqual(['first', 'second'])
  })

  test("lines go on arriving in the next day's folder", async ({ office }) => {
    const writer = writerFor(office)
    writer.say('old', { time: Date.now() - DAY_MS })
    const bob = await stationFor(office, 'Bob')
    for (const [at, text] of ['today', 'tomorrow'].entries()) {
      const time = Date.now() + at * DAY_MS
      writer.say(text, { time })
      writer.announce({ time })
      await expect.poll(() => bob.heard().at(-1)).toBe(text)
    }
    expect(bob.heard()).toEqual(['today', 'tomorrow'])
  })

  test('an answer follows its question even when that is stamped in the future', async ({ office }) => {
    writerFor(office).say('question', { time: Date.now() + 7_200_000 })
    const bob = await stationFor(office, 'Bob')
    await bob.station.history(1, 10)
    await bob.say('answer')
    const { lines } = await bob.station.history(1, 10)
    expect(textsOf(lines)).toEqual(['question', 'answer'])
    expect(lines[1].time).toBeLessThan(Date.now() + 60_000)
  })

  test('the longest message fits, and a longer one is refused by name', async ({ office }) => {
    const passwords = new Map([[1, 'secret']])
    const [ann, bob] = await Promise.all(
      ['Ann', 'Bob'].map((name) => stationFor(office, name, { passwords })),
    )
    const longest = ['\x01'.repeat(20_000), '😀\n'.repeat(10_000)]
    for (const text of longest) await ann.say(text)
    await expect.poll(bob.heard).toEqual(longest)
    await expect(ann.say('x'.repeat(20_001))).rejects.toThrow(/up to 20,000 characters; this one has 20,001/)
  })

  test('polling is quick only in a conversation, on a share without events', () => {
    const talking = { refreshMs: 1000, silenceMs: 0, eventsWork: false, stations: 5 }
    const changes = [
      {},
      { silenceMs: 60_000 },
      { silenceMs: Infinity },
      { eventsWork: true },
      { stations: 500 },
      { stations: 5000 },
    ]
    expect(changes.map((change) => pollInterval({ ...talking, ...change }))).toEqual([
      100, 400, 920, 920, 500, 920,
    ])
  })
})

describe('history', () => {
  test.for([0, 10])(
    'with Cache=%i comes in batches from the newest, and opens only the days it needs',
    async (cache, { office }) => {
      const writer = writerFor(office)
      numbered(500).forEach((text, at) =>
        writer.say(text, { time: Date.now() - (50 - Math.floor(at / 10)) * DAY_MS }),
      )
      const opened = new Set()
      const counted = (share) => ({
        readEnd: (file, length) => (opened.add(file[2]), share.readEnd(file, length)),
        versionOf: (file) => (file.length === 4 && opened.add(file[2]), share.versionOf(file)),
      })
      const { station } = await stationFor(office, 'Bob', { cache, openShare: shareWith(counted) })

      let batch = await station.history(1, 15)
      expect(textsOf(batch.lines)).toEqual(numbered(500).slice(-15))
      expect(opened.size).toBe(2)
      const lines = batch.lines
      while (batch.older) lines.unshift(...(batch = await station.history(1, 64, batch.older)).lines)
      expect(textsOf(lines)).toEqual(numbered(500))
    },
  )

  test('skips kinds and fields it does not know, and reports a newer version', async ({ office }) => {
    const writer = writerFor(office, 'Ev\u202eil\x1b')
    writer.say('unknown kind', { kind: 'hologram' })
    writer.say('unknown field', { mood: 'fine' })
    writer.say('newer', { v: 2 })
    const bob = await stationFor(office, 'Bob')
    expect((await bob.station.history(1, 10)).lines).toMatchObject([
      { text: 'unknown field', handle: 'Evil' },
    ])
    expect(bob.of('notice')).toMatchObject([{ text: expect.stringMatching(/newer CB Radio/) }])
  })
})

describe('presence', () => {
  test('tells of joins, moves, renames and leaves, but not of those who were there first', async ({
    office,
  }) => {
    const ann = await stationFor(office, 'Ann')
    const bob = await stationFor(office, 'Bob')
    await expect.poll(() => ann.of('joined')).toMatchObject([{ channel: 1, person: { handle: 'Bob' } }])
    expect(bob.roster()).toEqual(['Ann', 'Bob'])
    expect(bob.of('joined')).toEqual([])

    bob.station.rename('Bandit')
    await expect
      .poll(() => ann.of('renamed'))
      .toMatchObject([{ formerHandle: 'Bob', person: { handle: 'Bandit' } }])
    bob.station.leave(1)
    bob.station.join(7)
    await expect
      .poll(() => ann.station.who()[1])
      .toMatchObject({ handle: 'Bandit', sender: bob.station.me.sender, channels: [7] })
    await bob.station.close()
    await expect.poll(() => ann.of('left').map(({ channel }) => channel)).toEqual([1, 7])
    expect(ann.roster()).toEqual(['Ann'])
  })

  test(
    'a sleeper drops off the roster, then comes back and catches up',
    needing('unix'),
    async ({ office }) => {
      const bob = await stationFor(office, 'Bob', { timing: { presenceTimeout: 2500 } })
      const ann = await office.listen('Ann')
      await expect.poll(bob.roster).toContain('Ann')
      ann.child.kill('SIGSTOP')
      await expect.poll(bob.roster).toEqual(['Bob'])
      await bob.say('while you slept')
      ann.child.kill('SIGCONT')
      await expect.poll(() => textsOf(ann.lines())).toEqual(['while you slept'])
      await expect.poll(bob.roster, { timeout: 40_000 }).toContain('Ann')
    },
  )

  test('a wiped profile leaves no ghost', async ({ office }) => {
    const bob = await stationFor(office, 'Bob', { timing: { presenceTimeout: 3_600_000 } })
    const first = await office.listen('Ann')
    await expect.poll(bob.roster).toEqual(['Ann', 'Bob'])
    const oldKey = bob.station.who()[0].sender
    first.child.kill('SIGKILL')
    await first.ended
    rmSync(office.profile('Ann'), { recursive: true })
    await office.listen('Ann')
    // The old station leaves before the new one appears, so for a moment Bob may see no Ann at all.
    await expect
      .poll(() => bob.station.who())
      .toMatchObject([{ handle: 'Ann', sender: expect.not.stringContaining(oldKey) }, { handle: 'Bob' }])
  })
})

describe('the outbox', () => {
  test('holds lines while the share is missing, and they arrive once when it is back', async ({ office }) => {
    rmSync(office.share, { recursive: true })
    const [ann, bob] = await Promise.all(['Ann', 'Bob'].map((name) => stationFor(office, name)))
    for (const text of numbered(3)) await ann.say(text)
    expect(ann.station.share.connection).toEqual({
      state: 'offline',
      problem: expect.stringContaining(`${office.share} does not exist`),
    })
    expect(existsSync(office.share)).toBe(false)

    mkdirSync(office.share)
    await expect.poll(bob.heard).toEqual(numbered(3))
    await expect.poll(() => ann.station.share.connection.state).toBe('online')
    await expect.poll(() => readdirSync(join(office.profile('Ann'), 'outbox'))).toEqual([])
  })

  test("a station first sends what a dead one left, and leaves a living one's lines alone", async ({
    office,
  }) => {
    renameSync(office.share, office.path('away'))
    const stuck = { onAir: false, timing: { retry: 3_600_000 } }
    const [first, second, living] = [
      await stationFor(office, 'Ann', stuck),
      await stationFor(office, 'Ann', stuck),
      await stationFor(office, 'Ann', stuck),
    ]
    await second.say('one')
    await first.say('two')
    await living.say('not yours')
    await Promise.all([first.station.close(), second.station.close()])
    renameSync(office.path('away'), office.share)
    await (await stationFor(office, 'Ann')).say('three')
    expect(textsOf(await office.history())).toEqual(['one', 'two', 'three'])
  })

  test('after a write of unknown fate the lines go to a new file, and count once', async ({ office }) => {
    let failures = 1
    const lossy = (share) => ({
      async append(file, text) {
        await share.append(file, text)
        if (failures-- > 0) throw Object.assign(new Error('the answer was lost'), { code: 'ECONNRESET' })
      },
    })
    const bob = await stationFor(office, 'Bob')
    const ann = await stationFor(office, 'Ann', { openShare: shareWith(lossy) })
    await ann.say('one')
    await ann.say('two')
    await expect.poll(bob.heard).toEqual(['one', 'two'])
    expect(office.messageFiles()).toHaveLength(2)
    expect(office.everythingIn().match(/"one"/g)).toHaveLength(2)
    expect(textsOf(await office.history())).toEqual(['one', 'two'])
  })

  test(
    'a running station takes over what cb say left, ahead of its own next line',
    needing('shareMoves'),
    async ({ office }) => {
      const app = await stationFor(office, 'Ann')
      renameSync(office.share, office.path('away'))
      expect((await office.cb('Ann', ['say', 'from a script'])).status).toBe(75)
      office.write(
        join(
          office.profile('Ann'),
          'outbox',
          `${'1'.repeat(15)}-${'a'.repeat(8)}.${'b'.repeat(16)}.json.0f.tmp`,
        ),
        '{',
      )
      renameSync(office.path('away'), office.share)
      await app.say('typed after')
      await expect.poll(async () => textsOf(await office.history())).toEqual(['from a script', 'typed after'])
      await expect.poll(() => readdirSync(join(office.profile('Ann'), 'outbox'))).toEqual([])
    },
  )

  test(
    'nothing is written into the bare folder that a dropped mount leaves',
    needing('mounts'),
    async ({ office }) => {
      const run = (...command) => spawnSync(command[0], command.slice(1)).status === 0
      const drive = office.path('drive')
      office.mountDisk(drive)
      office.cleanUps.push(() => run('umount', '-l', office.share))
      run('mount', '--bind', drive, office.share)
      const ann = await stationFor(office, 'Ann')
      await ann.say('before')
      run('umount', '-l', office.share)
      await ann.say('meanwhile')
      await expect.poll(() => ann.station.share.connection.problem).toMatch(/not mounted/)
      await ann.station.close()
      expect((await office.cb('Ann', ['say', 'after a restart'])).status).toBe(75)
      expect(readdirSync(office.share)).toEqual([])

      run('mount', '--bind', drive, office.share)
      await office.say('Ann', 'back')
      expect(textsOf(await office.history())).toEqual(['before', 'meanwhile', 'after a restart', 'back'])
    },
  )

  test('lines stay bound to their share', async ({ office }) => {
    const ann = await stationFor(office, 'Ann', { directory: office.path('payroll') })
    await ann.say('for payroll only')
    await ann.station.close()
    const again = await stationFor(office, 'Ann')
    await again.say('hello')
    expect(office.everythingIn()).not.toContain('payroll only')
    expect(again.of('notice')).toMatchObject([
      { text: expect.stringContaining(`1 line for ${office.path('payroll')}: "for payroll only"`) },
    ])
  })

  test('a line that cannot be stored is refused', async ({ office }) => {
    const ann = await stationFor(office, 'Ann')
    writeFileSync(join(office.profile('Ann'), 'outbox'), 'in the way')
    await expect(ann.say('hello')).rejects.toThrow(/was not sent. It cannot be saved in .*outbox/)
  })

  test('a newer share is reported and left untouched', async ({ office }) => {
    office.write('share/cb-share.json', '{"v":2}')
    const ann = await stationFor(office, 'Ann')
    await ann.say('hello')
    expect(ann.station.share.connection).toMatchObject({
      state: 'read-only',
      problem: expect.stringMatching(/format 2.*newer/),
    })
    expect(office.everythingIn()).toBe('{"v":2}')
  })
})

describe('recovery', () => {
  test('from a folder that was emptied', needing('shareMoves'), async ({ office }) => {
    const [ann, bob] = await Promise.all(['Ann', 'Bob'].map((name) => stationFor(office, name)))
    await ann.say('one')
    await expect.poll(bob.heard).toEqual(['one'])
    for (const name of readdirSync(office.share)) renameSync(join(office.share, name), office.path(name))
    await ann.say('two')
    await expect.poll(bob.heard).toEqual(['one', 'two'])
    await expect
      .poll(() => ann.of('notice'))
      .toMatchObject([{ text: expect.stringMatching(/emptied or replaced/) }])
    await expect.poll((await stationFor(office, 'Cy')).roster).toEqual(['Ann', 'Bob', 'Cy'])
  })

  test('from half a character at the end of our own file', async ({ office }) => {
    const [ann, bob] = await Promise.all(['Ann', 'Bob'].map((name) => stationFor(office, name)))
    await ann.say('one')
    appendFileSync(office.messageFiles()[0], Buffer.from('{"v":1,"text":"\xe4\xb8', 'latin1'))
    await ann.say('two')
    await expect.poll(bob.heard).toEqual(['one', 'two'])
  })

  test('from helpers that were killed', needing('unix'), async ({ office }) => {
    const [ann, bob] = await Promise.all(['Ann', 'Bob'].map((name) => stationFor(office, name)))
    const helpers = childrenOf(process.pid, office.share)
    // On a busy machine a station may have a second helper for a while.
    expect(helpers.length).toBeGreaterThanOrEqual(2)
    for (const helper of helpers) process.kill(helper, 'SIGKILL')
    await ann.say('hello')
    await expect.poll(bob.heard).toEqual(['hello'])
  })

  test.for(['', '\0\0\0\0', '{"v":1,"sig'])('from saved state that is %j', async (damage, { office }) => {
    const first = await stationFor(office, 'Ann')
    await first.say('one')
    await first.station.close()
    const bob = await stationFor(office, 'Bob')
    const files = office.files(office.profile('Ann')).filter((path) => path.endsWith('.json'))
    for (const path of files) writeFileSync(path, damage)

    const ann = await stationFor(office, 'Ann')
    await ann.say('two')
    await expect.poll(bob.heard).toEqual(['two'])
    expect(
      ann
        .of('notice')
        .map(({ text }) => text.split(' is damaged')[0])
        .sort(),
    ).toEqual(files)
    const kept = office.files(office.profile('Ann')).filter((path) => path.includes('.damaged'))
    expect(kept.map((path) => readFileSync(path, 'utf8'))).toEqual([damage, damage])
  })
})

test('only its owner can read a key', needing('unix'), async ({ office }) => {
  await stationFor(office, 'Ann')
  expect(statSync(join(office.profile('Ann'), 'identity.json')).mode & 0o777).toBe(0o600)
})
