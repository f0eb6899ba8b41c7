// In each of these tests no accepted line may be lost, doubled or reordered, and recovery needs no restart.
import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { expect } from 'vitest'
import { helperShare } from '../../shared/node/share/helper-share'
import { needing } from '../support/needs'
import { copyFolder, numbered, textsOf } from '../support/office'
import { heardBy, keepsChannelsApart, outlastsKills, outlastsRefusedWrites } from '../support/scenarios'
import { HELPER, stationFor, test, writerFor } from '../support/stations'

const local = ({ share }) => ({ a: share, b: share, disk: share })

test('a full share', needing('mounts'), ({ office }) => {
  office.mountDisk()
  return outlastsRefusedWrites(office, local(office), () => office.fillDisk(office.share), /disk is full/)
})

test('two users, and channels closed to one', needing('root'), ({ office }) =>
  keepsChannelsApart(office, local(office)),
)

test('kill -9 of the sender, the helpers and the reader', needing('unix'), ({ office }) =>
  outlastsKills(office, local(office), 4),
)

test.for([
  ['torn', (path) => fs.truncateSync(path, fs.statSync(path).size - 30), ['line 1']],
  ['truncated', (path) => fs.truncateSync(path), []],
  ['deleted', (path) => fs.rmSync(path), []],
  ['padded with NULs', (path) => fs.appendFileSync(path, Buffer.alloc(70_000)), numbered(2)],
  [
    'replaced by a copy',
    (path) => (fs.copyFileSync(path, `${path}~`), fs.renameSync(`${path}~`, path)),
    numbered(2),
  ],
  [
    'replaced by an older copy',
    (path) => fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replace(/\n.*/, '')),
    ['line 1'],
  ],
  [
    'saved with CRLF',
    (path) => fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replaceAll('\n', '\r\n')),
    numbered(2),
  ],
  [
    'copied as a sync conflict',
    (path) => fs.copyFileSync(path, path.replace('.jsonl', ' (conflicted copy).jsonl')),
    numbered(2),
  ],
])('a message file is %s', async ([, damage, survivors], { office }) => {
  const [ann, bob] = await Promise.all(['Ann', 'Bob'].map((name) => stationFor(office, name)))
  for (const text of numbered(2)) await ann.say(text)
  await expect.poll(bob.heard).toEqual(numbered(2))
  damage(office.messageFiles()[0])
  for (const text of ['line 3', 'line 4']) await ann.say(text)
  await expect.poll(bob.heard).toEqual(numbered(4))
  expect(textsOf(await office.history())).toEqual([...survivors, 'line 3', 'line 4'])
})

test('listings are ten seconds old, as on Windows', async ({ office }) => {
  const stale = (directory, onChange) => {
    const share = helperShare(HELPER)(directory, onChange)
    const cache = new Map()
    async function list(folder, only) {
      if (!(performance.now() - cache.get(`${folder}`)?.at < 10_000))
        cache.set(`${folder}`, { at: performance.now(), listing: await share.list(folder, only) })
      return cache.get(`${folder}`).listing
    }
    return { ...share, list, watch: async () => {} }
  }
  const ann = await stationFor(office, 'Ann')
  await ann.say('known before')
  const bob = await stationFor(office, 'Bob', { openShare: stale, follow: [1], timing: { sweepStep: 10 } })
  await ann.say('line 1')
  await expect.poll(bob.heard).toEqual(['line 1'])
  // A new handle starts a new file, which only a listing can show.
  ann.station.rename('Anna')
  await ann.say('line 2')
  ann.station.rename('Ann')
  await ann.say('line 3')
  await expect.poll(bob.heard).toEqual(numbered(3))
  expect(bob.roster()).toContain('Ann')
})

test('a profile copied to a second PC, with lines in its outbox', async ({ office }) => {
  await office.say('Ann', 'line 1')
  fs.renameSync(office.share, office.path('away'))
  await office.cb('Ann', ['say', 'line 2'])
  fs.renameSync(office.path('away'), office.share)
  copyFolder(office.profile('Ann'), office.profile('Laptop'))
  // Both profiles are really on one PC, where the copy could see that the line's station is running. A second PC could
  // not, so give the line another station's id.
  const [waiting] = office.files(join(office.profile('Laptop'), 'outbox'))
  fs.renameSync(waiting, waiting.replace(/\w+\.json$/, `${'f'.repeat(16)}.json`))
  const bob = await office.listen('Bob')
  await Promise.all(['Ann', 'Laptop'].map((who) => office.say(who, numbered(100, who), ['-hAnn'])))

  await expect.poll(() => bob.lines().length).toBe(201)
  expect(heardBy(bob)()[0]).toBe('line 2')
  for (const who of ['Ann', 'Laptop'])
    expect(heardBy(bob)().filter((text) => text.startsWith(who))).toEqual(numbered(100, who))
  expect(await office.history()).toHaveLength(202)
  for (const path of office.messageFiles())
    expect(new Set(fs.readFileSync(path, 'utf8').match(/"station":"\w+"/g)).size).toBe(1)
})

test(
  "junk on the share does not stop others' lines, in a small heap",
  needing('unix'),
  async ({ office }) => {
    await office.say('Ann', 'line 1')
    const [real] = office.messageFiles()
    const [day, onAir] = [dirname(real), join(office.share, 'on-air')]
    const named = (digit) => join(day, `junk.${digit.repeat(16)}.jsonl`)
    const small = { env: { NODE_OPTIONS: '--max-old-space-size=100' } }
    const early = await office.listen('Early', ['--json'], small)

    fs.writeFileSync(named('1'), 'x'.repeat(5_000_000))
    fs.truncateSync(named('1'), 2 ** 30)
    fs.writeFileSync(named('2'), `${'{"v":1,'.repeat(5)}\n`.repeat(400_000))
    execFileSync('mkfifo', [named('3'), join(office.share, 'stations', `${'3'.repeat(16)}.json`)])
    fs.symlinkSync('/dev/zero', named('4'))
    fs.symlinkSync(office.share, join(office.share, 'channels', '02'))
    fs.mkdirSync(named('5'))
    for (let n = 0; n < 50_000; n++)
      for (const folder of [day, onAir]) fs.writeFileSync(join(folder, `stray ${n}`), '')
    const record = fs.readFileSync(real, 'utf8')
    fs.appendFileSync(real, record + record.replace('line 1', 'forged'))
    fs.copyFileSync(real, real.replace('.jsonl', '-9.jsonl'))
    fs.copyFileSync(real, named('6'))
    const impostor = writerFor(office, 'Ann', /"station":"(\w+)"/.exec(record)[1])
    impostor.append(impostor.record('wrong key').replace(impostor.identity.key, JSON.parse(record).key), real)
    for (const digit of '123456') {
      fs.writeFileSync(
        join(onAir, `${digit.repeat(16)}.1.on.${new Date().toISOString().slice(0, 10)}.0.abcdef.01zz`),
        '',
      )
    }

    const late = await office.listen('Late', ['--json'], small)
    await office.say('Ann', 'line 2', [], small)
    await office.say('Bob', 'line 3', [], small)
    for (const listener of [early, late]) await expect.poll(heardBy(listener)).toEqual(['line 2', 'line 3'])
    expect(textsOf(await office.history([], small))).toEqual(numbered(3))
    expect(textsOf(await office.history(['--search', 'line'], small))).toEqual(numbered(3))
  },
)
