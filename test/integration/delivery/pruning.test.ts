// cb prune removes nothing that a kept line needs, and nothing at all when it is in doubt.
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { expect } from 'vitest'
import { dayOf } from '../../../shared/common/format/share-paths'
import { DAY_MS } from '../../../shared/common/text/dates'
import { needing } from '../../support/needs'
import { wrongClock } from '../../support/office'
import { test, writerFor } from '../../support/stations'

const daysAgo = (days) => Date.now() - days * DAY_MS

test('the file of a line that waited 40 days lasts as long as the line', async ({ office }) => {
  office.write('CB_SITE.CFG', 'Keep=30')
  await office.say('Bob', 'morning')
  // Ann's clock is 40 days slow until she reaches the share, so her files are given that day.
  fs.renameSync(office.share, office.path('away'))
  for (const [name, args, env] of [
    ['clear.txt', ['-c', '2'], {}],
    ['scrambled.txt', ['-c', '3'], { CBPASSWORD: 'x' }],
  ]) {
    const options = { env: { ...wrongClock(-40 * 24), ...env } }
    expect(
      (await office.cb('Ann', ['say', ...args, '--file', office.write(name, name)], options)).status,
    ).toBe(75)
  }
  fs.renameSync(office.path('away'), office.share)
  await office.cb('Ann', ['history'])
  const stored = office.attachedFiles()
  expect(stored).toEqual(Array(2).fill(expect.stringContaining(dayOf(daysAgo(40)))))
  const age = (path) => fs.utimesSync(path, daysAgo(40) / 1000, daysAgo(40) / 1000)
  const left = async () => {
    expect((await office.cb('Admin', ['prune'])).status).toBe(0)
    return office.attachedFiles()
  }

  // A line in the clear names its file, so that file's time does not matter.
  age(stored[0])
  expect(await left()).toEqual(stored)
  const saved = await office.cb('Bob', ['save', 'scrambled.txt', 'saved'], { env: { CBPASSWORD: 'x' } })
  expect(fs.readFileSync(saved.stdout.trim(), 'utf8')).toBe('scrambled.txt')

  // Channel 02's line expires, and the file on channel 03 becomes too old to belong to the line that is there.
  const line = office.messageFiles().find((path) => path.includes(join('channels', '02')))
  fs.renameSync(dirname(line), join(dirname(dirname(line)), dayOf(daysAgo(35))))
  age(stored[1])
  expect(await left()).toEqual([])
  expect(fs.readdirSync(join(office.share, 'channels', '02'))).toEqual([])
})

test('prune refuses a folder with no chat, and writes nothing there', async ({ office }) => {
  office.write('CB_SITE.CFG', 'Keep=30')
  const { mtimeMs } = fs.statSync(office.share)
  expect(await office.cb('Admin', ['prune'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Nothing was removed. There is no chat/),
  })
  expect(fs.statSync(office.share).mtimeMs).toBe(mtimeMs)
})

test('prune refuses if the server is far ahead, or the format is in doubt', async ({ office }) => {
  office.write('CB_SITE.CFG', 'Keep=30')
  const writer = writerFor(office)
  writer.say('old', { time: daysAgo(400) })
  const refuses = async (reason, options = {}) => {
    const { status, stderr } = await office.cb('Admin', ['prune'], options)
    expect([status > 0, stderr]).toEqual([true, expect.stringMatching(reason)])
    expect(fs.existsSync(writer.fileFor(daysAgo(400)))).toBe(true)
  }
  await refuses(/file server's clock/, { env: wrongClock(-100 * 24) })
  const manifest = office.write('share/cb-share.json', '{"v":')
  await refuses(/cb-share.json is damaged/)
  fs.rmSync(manifest)
  writer.append('{"v":2,"words":"anything"}\n', writer.fileFor(daysAgo(50)))
  await refuses(/newer CB Radio/)
})

test('prune refuses if it cannot read what it would judge', needing('root'), async ({ office }) => {
  office.write('CB_SITE.CFG', 'Keep=30')
  await office.say('Ann', 'today')
  const writer = writerFor(office)
  for (const days of [60, 50]) writer.say('old', { time: daysAgo(days) })
  const file = writer.fileFor(daysAgo(50))
  fs.mkdirSync(join(office.share, 'private'), { recursive: true })
  for (const name of ['', ...fs.readdirSync(office.share, { recursive: true })])
    fs.chmodSync(join(office.share, name), 0o777)
  const [admin, all] = [office.asUser('Admin', 4321), office.files()]

  for (const path of [
    join(office.share, 'private'),
    dirname(file),
    file,
    join(office.share, 'cb-share.json'),
  ]) {
    fs.chmodSync(path, 0o700)
    expect(await office.cb('Admin', ['prune'], admin)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Nothing was removed. Cannot read .*permission is denied/),
    })
    expect(office.files()).toEqual(all)
    fs.chmodSync(path, 0o777)
  }
  expect((await office.cb('Admin', ['prune'], admin)).stderr).toMatch(/Removed 2 files/)
})
