import { randomBytes } from 'node:crypto'
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  truncateSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { FolderShare } from '../../../shared/node/share/folder-share'
import { needing } from '../../support/needs'
import { stationFor, test } from '../../support/stations'

const saved = async (office, who, name, options) => {
  const { stdout, ...run } = await office.cb(who, ['save', name, 'saved'], options)
  return { ...run, path: stdout.trim() }
}

test('a file arrives whole, under a name that overwrites nothing', async ({ office }) => {
  const bytes = randomBytes(1_300_000)
  office.write('plan.bin', bytes)
  office.write('empty.txt', '')
  expect((await office.cb('Ann', ['say', '--file', 'plan.bin', 'the', 'plan'])).status).toBe(0)
  expect((await office.cb('Ann', ['say', '--file', 'empty.txt'])).status).toBe(0)
  expect(await office.history()).toMatchObject([
    { text: 'the plan', file: { name: 'plan.bin', size: bytes.length } },
    { text: '', file: { size: 0 } },
  ])
  for (const name of ['plan.bin', 'plan (2).bin']) {
    const { path } = await saved(office, 'Bob', 'plan.bin')
    expect(path).toBe(office.path('saved', name))
    expect(readFileSync(path).equals(bytes)).toBe(true)
    expect(statSync(path).mode & 0o111).toBe(0)
  }
  expect(statSync((await saved(office, 'Bob', 'empty.txt')).path).size).toBe(0)
  expect(readdirSync(join(office.profile('Ann'), 'uploads'))).toEqual([])
})

test('a file is encrypted wherever its line is, also while it waits', async ({ office }) => {
  const secret = { env: { CBPASSWORD: 'convoy' } }
  office.write('in/salaries.txt', 'Bandit earns plenty')
  await office.say('Bob', 'morning')
  await office.cb('Ann', ['say', '--to', 'Bob', '--file', 'in/salaries.txt'])
  renameSync(office.share, office.path('away'))
  expect((await office.cb('Ann', ['say', '--file', 'in/salaries.txt'], secret)).status).toBe(75)
  expect(office.everythingIn(office.profile('Ann'))).not.toMatch(/plenty|salaries/)
  renameSync(office.path('away'), office.share)
  await office.say('Ann', 'back')

  expect(office.attachedFiles()).toHaveLength(2)
  expect(office.everythingIn()).not.toMatch(/plenty|salaries/)
  expect((await saved(office, 'Eve', 'salaries.txt')).status).toBe(2)
  for (const [who, options] of [['Bob'], ['Cy', secret]])
    expect(readFileSync((await saved(office, who, 'salaries.txt', options)).path, 'utf8')).toBe(
      'Bandit earns plenty',
    )
})

test(
  'a running station takes over the file of a line that another has left',
  needing('shareMoves'),
  async ({ office }) => {
    office.write('a.txt', 'left behind')
    await office.listen('Ann')
    renameSync(office.share, office.path('away'))
    expect((await office.cb('Ann', ['say', '--file', 'a.txt'])).status).toBe(75)
    renameSync(office.path('away'), office.share)
    await expect
      .poll(async () => (await saved(office, 'Bob', 'a.txt')).status, { timeout: 60_000, interval: 1000 })
      .toBe(0)
  },
)

test(
  'half a file, a changed one and a link are pending, and leave nothing behind',
  needing('unix'),
  async ({ office }) => {
    office.write('a.txt', 'the whole text')
    await office.cb('Ann', ['say', '--file', 'a.txt'])
    const [blob] = office.attachedFiles()
    for (const spoil of [
      () => truncateSync(blob, 5),
      () => writeFileSync(blob, 'the wrong text'),
      () => (rmSync(blob), symlinkSync(office.path('a.txt'), blob)),
    ]) {
      spoil()
      expect(await saved(office, 'Bob', 'a.txt')).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/not whole/),
      })
      expect(readdirSync(office.path('saved'))).toEqual([])
    }
  },
)

test("what cannot be sent is refused with the cause, and only the site's file sets the limit", async ({
  office,
}) => {
  truncateSync(office.write('huge.iso', ''), 200 * 1024 * 1024 + 1)
  office.write('two.bin', Buffer.alloc(2 * 1024 * 1024))
  const refusalOf = async (path) => {
    const { status, stderr } = await office.cb('Ann', ['say', '--file', path])
    return `${status} ${stderr}`
  }
  expect(await refusalOf('huge.iso')).toMatch(/^2 .*up to 200 MB/)
  expect(await refusalOf('missing')).toMatch(/^2 .*does not exist/)
  office.write('CB_SITE.CFG', 'MaxFile=1')
  office.write('CB_USER.CFG', 'MaxFile=500')
  expect(await refusalOf('two.bin')).toMatch(/^2 .*belongs in CB_SITE.CFG.*up to 1 MB/s)
  expect(existsSync(join(office.share, 'channels'))).toBe(false)
})

test('an upload holds up no line, is done again after a failure, and can be cancelled', async ({
  office,
}) => {
  let gate
  const hold = () => new Promise((resolve, reject) => (gate = { resolve, reject }))
  let held = hold()
  let chunks = 0
  const openShare = (directory, onChange) => {
    const share = new FolderShare(directory, onChange)
    const writeAt = share.writeAt.bind(share)
    share.writeAt = async (...args) => {
      await writeAt(...args)
      if (++chunks === 1) await held
    }
    return share
  }
  const ann = await stationFor(office, 'Ann', { openShare })
  const bob = await stationFor(office, 'Bob')
  const [source, speech] = [
    { name: 'big.bin', bytes: randomBytes(1_200_000) },
    { text: '', beep: false, color: false },
  ]
  await ann.station.attachments.send(1, source, speech)
  await expect.poll(() => chunks).toBe(1)
  await ann.station.say(1, { ...speech, text: 'meanwhile' })
  await expect.poll(bob.heard).toEqual(['', 'meanwhile'])
  const { file } = bob.lines()[0]
  expect(await bob.station.attachments.read(1, file)).toBeUndefined()

  const cut = gate
  held = undefined
  cut.reject(Object.assign(new Error('cut'), { code: 'ETIMEDOUT' }))
  await expect
    .poll(async () => (await bob.station.attachments.read(1, file))?.equals(source.bytes))
    .toBe(true)
  await ann.station.share.flush()

  ;[chunks, held] = [0, hold()]
  await ann.station.attachments.send(1, source, speech)
  await expect.poll(() => chunks).toBe(1)
  const cancelling = ann.station.attachments.cancelUpload(ann.of('queued').at(-1).lines[0].file.blob)
  gate.resolve()
  await cancelling
  expect(office.attachedFiles()).toEqual([expect.stringContaining(file.blob)])
  expect(readdirSync(join(office.profile('Ann'), 'uploads'))).toEqual([])
})
