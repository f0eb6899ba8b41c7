// A read of history that could not cover everything says so.
import { once } from 'node:events'
import * as fs from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect } from 'vitest'
import { dayOf } from '../../../shared/common/format/share-paths'
import { Unreachable } from '../../../shared/common/model/errors'
import { DAY_MS } from '../../../shared/common/text/dates'
import { needing } from '../../support/needs'
import { textsOf } from '../../support/office'
import { shareWith, stationFor, test, writerFor } from '../../support/stations'

const daysAgo = (days) => Date.now() - days * DAY_MS
const inShare = (office, path) => relative(office.share, path).replaceAll('\\', '/')
const QUIET = { onAir: false }

/** Says "line N" N days ago, and gives the files. */
function sayOnDays(office, days, writer = writerFor(office)) {
  for (const day of days) writer.say(`line ${day}`, { time: daysAgo(day) })
  return days.map((day) => writer.fileFor(daysAgo(day)))
}

async function searched(station, text) {
  const batches = []
  for await (const batch of station.search.find({ text, channels: [1] })) batches.push(batch)
  return { texts: textsOf(batches.flatMap(({ lines }) => lines)), gaps: batches.flatMap(({ gaps }) => gaps) }
}

test('every command names a file or folder that it may not read', needing('root'), async ({ office }) => {
  const [file, inDay] = sayOnDays(office, [3, 2, 1])
  fs.mkdirSync(join(office.share, 'private'), { mode: 0o700 })
  fs.mkdirSync(join(office.share, 'channels', '02'), { mode: 0o700 })
  fs.chmodSync(file, 0o600)
  fs.chmodSync(dirname(inDay), 0o700)
  const bob = office.asUser('Bob', 4321)
  const cb = (...args) => office.cb('Bob', args, bob)
  const page = join(office.profile('Bob'), 'all.html')

  for (const args of [
    ['export', '--private', '--output', page],
    ['history'],
    ['history', '--last', '5'],
    ['history', '--search', 'line'],
    ['save', 'report.pdf'],
  ]) {
    const { status, stdout, stderr } = await cb(...args)
    expect(status, stderr).toBe(1)
    for (const path of [inShare(office, file), inShare(office, dirname(inDay)), 'private'])
      expect(stderr).toContain(`${path} in the shared folder may not be read`)
    if (args[0] === 'history') expect(stdout).toMatch(/^.*line 1\n$/)
  }
  expect(fs.readFileSync(page, 'utf8')).toMatch(/line 1.*This export is incomplete/s)
  const listener = await office.listen('Bob', ['-c', '1', '--back', '5'], bob)
  expect(listener.stderr).toContain(inShare(office, file))

  // A channel that is not meant for this user is an everyday thing, and so is a gap outside the days asked for.
  expect(await cb('history', '-c', '2')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/may not read/),
  })
  expect((await cb('export', '-c', '1', '--since', dayOf(daysAgo(-1)))).status).toBe(0)
})

test(
  'history that was moved away and linked back is named, and is not read',
  needing('unix'),
  async ({ office }) => {
    const [inDay, file] = sayOnDays(office, [3, 2, 1])
    await office.say('Bob', 'hello')
    await office.say('Ann', 'between us', ['--to', 'Bob'])
    const conversation = join(office.share, 'private', fs.readdirSync(join(office.share, 'private'))[0])
    const moved = [dirname(inDay), file, conversation]
    for (const [at, path] of moved.entries()) {
      fs.renameSync(path, office.path(`moved ${at}`))
      fs.symlinkSync(office.path(`moved ${at}`), path)
    }

    for (const args of [['export', '--private'], ['history'], ['history', '--search', 'line']]) {
      const { status, stdout, stderr } = await office.cb('Bob', args)
      expect([status, stdout.match(/line \d|between us/g)], stderr).toEqual([1, ['line 1']])
      for (const path of moved)
        expect(stderr).toContain(`${inShare(office, path)} in the shared folder is a symbolic link`)
    }
  },
)

test('listen warns of new lines that it may not read', needing('root'), async ({ office }) => {
  const writer = writerFor(office)
  writer.say('secret')
  fs.chmodSync(writer.fileFor(), 0o600)
  const listener = await office.listen('Bob', ['-c', '1'], office.asUser('Bob', 4321))
  await expect
    .poll(() => listener.stderr)
    .toContain(`${inShare(office, writer.fileFor())} in the shared folder`)
})

test('a line that was sent again weeks later is exported once', async ({ office }) => {
  const writer = writerFor(office)
  for (const time of [daysAgo(21), daysAgo(0)]) writer.say('twice', { time, nonce: 'same' })
  sayOnDays(office, [12, 11, 10, 9, 8, 7, 6, 5], writerFor(office, 'Ann', 'abcdabcdabcdabcd'))
  expect((await office.cb('Bob', ['export'])).stdout.match(/twice/g)).toHaveLength(1)
})

test('the share drops during an export, and leaves a bare folder', needing('unix'), async ({ office }) => {
  const writer = writerFor(office)
  for (let day = 400; day > 0; day -= 20)
    for (let n = 0; n < 30; n++) writer.say('x'.repeat(3000), { time: daysAgo(day) })
  const run = office.start('Ann', ['export'])
  // The export cannot go on until its output is taken.
  await once(run.child.stdout, 'data')
  fs.renameSync(office.share, office.path('away'))
  fs.mkdirSync(office.share)
  expect([(await run.ended)[0], run.stderr]).toEqual([
    1,
    expect.stringMatching(/Cannot read the shared folder/),
  ])

  // A profile that has never seen the share cannot tell this folder from a new share.
  const warning = expect.stringMatching(/There is no chat in/)
  expect(await office.cb('New', ['export'])).toMatchObject({ status: 1, stderr: warning })
  expect(await office.cb('New', ['history'])).toMatchObject({ status: 0, stderr: warning })
  expect(fs.readdirSync(office.share)).toEqual([])
})

test.for([
  ['history', 'list', async (station) => (await station.archive.batch(1, 9)).gaps],
  ['search', 'list', async (station) => (await searched(station, 'line')).gaps],
  ['search with no copy', 'scan', async (station) => (await searched(station, 'line')).gaps, 0],
])('%s reports a day that vanishes after it was listed', async ([, operation, gapsOf, cache], { office }) => {
  const [file] = sayOnDays(office, [3, 1])
  const openShare = shareWith((share) => ({
    [operation](target, ...rest) {
      if (JSON.stringify(target).includes(dayOf(daysAgo(3)))) fs.rmSync(dirname(file), { recursive: true })
      return share[operation](target, ...rest)
    },
  }))
  const { station } = await stationFor(office, 'Bob', { ...QUIET, openShare, cache })
  expect(await gapsOf(station)).toMatchObject([{ path: inShare(office, dirname(file)), cause: 'missing' }])
})

test('junk is a gap only where it may have cost a line', async ({ office }) => {
  const { station } = await stationFor(office, 'Bob', QUIET)
  const writer = writerFor(office)
  const [one, two, three] = ['line 1', 'line 2', 'line 3'].map((text) => writer.record(text))
  const spoiled = (record) => record.replace('line', 'lime')
  const zeros = (length) => '\0'.repeat(length)
  writer.append('')
  for (const [content, causes] of [
    [one + two + three.slice(0, 150), []],
    [one + two.slice(0, 150) + two + three, []],
    [one + zeros(70_000) + two + 'a note that someone typed\n', []],
    [spoiled(one) + one + spoiled(two) + two + spoiled(two), []],
    [spoiled(one) + two + three, ['damaged lines']],
    [one + spoiled(two) + three, ['damaged lines']],
    [one + two + spoiled(three), ['damaged lines']],
    [one + zeros(two.length) + three, ['damaged lines']],
    [one + two.replace('\n', ' ') + three, ['damaged lines']],
    [one + two.replace('"v":1', '"v":2') + three, ['newer format']],
    [one + zeros(6_000_000) + two, ['junk']],
  ]) {
    fs.writeFileSync(writer.fileFor(), content)
    const { gaps } = await station.archive.batch(1, 9)
    expect(
      gaps.map(({ cause }) => cause),
      content.slice(0, 2000),
    ).toEqual(causes)
  }
  expect(await searched(station, 'line')).toMatchObject({ texts: ['line 1'], gaps: [{ cause: 'junk' }] })
  fs.writeFileSync(writer.fileFor(), `${one}{"v":2,"words":"anything"}\n`)
  expect((await searched(station, 'line')).gaps).toMatchObject([{ cause: 'newer format' }])
})

test('damaged lines fail an export, which names no more than twenty files', async ({ office }) => {
  const days = Array.from({ length: 25 }, (_, day) => day + 1)
  for (const file of sayOnDays(office, days))
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('line', 'lime'))
  const { status, stderr } = await office.cb('Ann', ['export'])
  expect([status, stderr.match(/are damaged/g)?.length]).toEqual([1, 20])
  expect(stderr).toMatch(/5 other places.*incomplete/s)
  expect(await office.cb('Ann', ['history'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/damaged/),
  })
})

test('a search reports the scrambled lines that it cannot open', async ({ office }) => {
  await office.say('Ann', 'old secret', [], { env: { CBPASSWORD: 'old' } })
  await office.say('Ann', 'new secret', [], { env: { CBPASSWORD: 'new' } })
  for (const [env, texts, stderr] of [
    [{}, [], /Channel 01 has scrambled lines/],
    [{ CBPASSWORD: 'new' }, ['new secret'], /does not open them/],
    [{ CBPASSWORD: 'new', CBPASSWORD_1: 'old' }, ['old secret', 'new secret'], /^$/],
  ]) {
    const run = await office.cb('Bob', ['history', '--json', '--search', 'secret'], { env })
    expect([run.status, textsOf(run.lines()), run.stderr]).toEqual([0, texts, expect.stringMatching(stderr)])
  }
})

test('an export fails for lines that a chantab or the user hides', async ({ office }) => {
  const [writer, pest] = [writerFor(office), writerFor(office, 'Pest', 'abcdabcdabcdabcd')]
  sayOnDays(office, [3, 2], writer)
  const clear = writer.record(undefined, { kind: 'rule', act: 'clear', time: daysAgo(1) })
  writer.append(clear, writer.fileFor().replace(dayOf(Date.now()), 'rules'))
  const exported = (...args) => office.cb('Ann', ['export', ...args])

  const planted = office.write('share/chantab', '* nokeeplog')
  expect(await exported('--skip-hidden')).toMatchObject({ status: 1 })
  expect(await exported()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Left out 2 lines of channel 01.*nokeeplog.*chantab/),
  })
  fs.rmSync(planted)

  pest.say('buy now')
  const users = [{ sender: pest.identity.fingerprint, handle: 'Pest' }]
  office.write(join(office.profile('Ann'), 'disabled.json'), JSON.stringify({ users }))
  const stderr = expect.stringMatching(/Left out 1 line .* disabled.*Exported 2 lines/s)
  expect(await exported()).toMatchObject({ status: 1, stderr })
  expect(await exported('--skip-hidden')).toMatchObject({ status: 0, stderr })
})

test('a file that is late, forbidden or on a share that has gone', needing('root'), async ({ office }) => {
  await office.say('Ann', [], ['--file', office.write('report.txt', 'figures')])
  const [stored] = office.attachedFiles()
  const bob = office.asUser('Bob', 4321)
  const saved = () => office.cb('Bob', ['save', 'report.txt', office.profile('Bob')], bob)
  fs.chmodSync(stored, 0o600)
  expect(await saved()).toMatchObject({ status: 1, stderr: expect.stringMatching(/permission is denied/) })
  fs.rmSync(stored)
  expect(await saved()).toMatchObject({ status: 1, stderr: expect.stringMatching(/not whole .* yet/) })

  const { station } = await stationFor(office, 'Cat', QUIET)
  const [{ file }] = (await station.archive.batch(1, 1)).lines
  fs.renameSync(office.share, office.path('away'))
  await expect(station.attachments.read(1, file)).rejects.toBeInstanceOf(Unreachable)
})
