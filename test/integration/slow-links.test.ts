// Real programs behind a simulated link. Their clocks run fast, so that minutes of transfer take seconds.
import { randomBytes } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { shareError } from '../../shared/node/share/share'
import { agedShare } from '../support/aged-share'
import { needing } from '../support/needs'
import { textsOf } from '../support/office'
import { childrenOf } from '../support/processes'
import { slowLink } from '../support/slow-link/link'
import { shareWith, stationFor, test } from '../support/stations'

const MB = 1024 * 1024
const VPN = { latencyMs: 50, kbitPerSecond: 450 }
const LONG = { timeout: 300_000 }
const PATIENT = { timeout: 200_000, interval: 100 }

const isOfFile = ({ path }) => path.includes('/files/')
const piecesOn = (link, name) => link.count(0, Infinity, (call) => isOfFile(call) && call.name === name).log
const bytesOf = (calls) => calls.reduce((sum, { bytes }) => sum + bytes, 0)

/** Cuts the link for longer than a deadline when a third of the file has passed, and resets it at two thirds. */
async function cutTwice(link, name, size) {
  for (const [part, failWith] of [
    [1, undefined],
    [2, 'ECONNRESET'],
  ]) {
    await expect.poll(() => bytesOf(piecesOn(link, name)), PATIENT).toBeGreaterThan((part * size) / 3)
    link.cut(failWith)
    const cutAt = link.now()
    await expect.poll(() => link.now() - cutAt).toBeGreaterThan(20_000)
    link.restore()
  }
}

test.concurrent(
  '20 MB go up at 450 kbit/s, and go on where each of two cuts stopped them',
  LONG,
  async ({ office, expect }) => {
    const bytes = randomBytes(20 * MB)
    const link = slowLink(office, { ...VPN, clockFactor: 8 })
    const { env } = link
    // cb say leaves the file in the outbox at the first cut, and a running program of the profile takes it over.
    const sending = office
      .cb('Ann', ['say', '--file', office.write('big.bin', bytes)], { env })
      .then(({ status }) => {
        office.start('Ann', ['listen'], { env })
        return status
      })
    await cutTwice(link, 'write', bytes.length)
    expect(await sending).toBe(75)
    await expect.poll(office.attachedFiles, PATIENT).toEqual([expect.not.stringMatching(/\.part$/)])
    expect(readFileSync(office.attachedFiles()[0]).equals(bytes)).toBe(true)
    expect(bytesOf(piecesOn(link, 'write'))).toBeLessThan(21 * MB)
  },
)

test.concurrent(
  '20 MB come down at 450 kbit/s, and go on where each of two cuts stopped them',
  LONG,
  async ({ office, expect }) => {
    const bytes = randomBytes(20 * MB)
    const scrambled = { CBPASSWORD: 'convoy' }
    await office.cb('Ann', ['say', '--file', office.write('big.bin', bytes)], { env: scrambled })
    const link = slowLink(office, { ...VPN, clockFactor: 8 })
    const saving = office.cb('Bob', ['save', 'big.bin', 'saved'], { env: { ...link.env, ...scrambled } })
    await cutTwice(link, 'read', bytes.length)
    const { status, stdout, stderr } = await saving
    expect([status, stderr]).toEqual([0, expect.stringContaining('Trying again')])
    expect(readFileSync(stdout.trim()).equals(bytes)).toBe(true)
    expect(bytesOf(piecesOn(link, 'read'))).toBeLessThan(21 * MB)
  },
)

test('an upload starts again if its partial file is no longer what was written', async ({ office }) => {
  const bytes = randomBytes(MB)
  const link = slowLink(office, { ...VPN, clockFactor: 4 })
  const sending = office.cb('Ann', ['say', '--file', office.write('big.bin', bytes)], { env: link.env })
  await expect.poll(() => bytesOf(piecesOn(link, 'write'))).toBeGreaterThan(MB / 8)
  link.cut('ECONNRESET')
  expect((await sending).status).toBe(75)
  office.write(office.attachedFiles()[0], Buffer.alloc(MB))
  await office.say('Ann', 'and now')
  expect(office.attachedFiles().map((path) => readFileSync(path).equals(bytes))).toEqual([true])
})

test('an upload that is cancelled while the link is cut leaves nothing once the link is back', async ({
  office,
}) => {
  let pieces = 0
  const unlessCut =
    (call) =>
    (...args) =>
      pieces > 1 ? Promise.reject(shareError('ETIMEDOUT', 'cut')) : call(...args)
  const openShare = shareWith(({ writeAt, list, remove }) => ({
    writeAt: (...args) => (pieces++, unlessCut(writeAt)(...args)),
    list: unlessCut(list),
    remove: unlessCut(remove),
  }))
  const ann = await stationFor(office, 'Ann', { openShare })
  await ann.station.attachments.send(1, { name: 'big.bin', bytes: randomBytes(MB) }, { text: '' })
  await expect.poll(() => ann.station.share.connection.state).toBe('offline')
  await ann.station.attachments.cancelUpload(ann.of('queued')[0].lines[0].file.blob)
  expect(office.attachedFiles()).toHaveLength(1)
  pieces = 0
  await expect.poll(office.attachedFiles).toEqual([])
  await expect.poll(() => readdirSync(join(office.profile('Ann'), 'uploads'))).toEqual([])
})

test('a save can be stopped while its piece hangs, and that is not taken for a fault of the share', async ({
  office,
}) => {
  await office.cb('Ann', ['say', '--file', office.write('big.bin', randomBytes(MB))])
  const stop = new AbortController()
  const openShare = shareWith(({ read }) => ({
    read: (path, offset, length) =>
      path.includes('files') && length > 1 ? new Promise(() => stop.abort()) : read(path, offset, length),
  }))
  const { station } = await stationFor(office, 'Bob', { openShare, onAir: false })
  const [{ file }] = (await station.history(1, 1)).lines
  await expect(station.attachments.save(1, file, office.path('saved'), stop.signal)).rejects.toThrow(
    'Saving was stopped.',
  )
  expect(station.share.readProblem).toBeUndefined()
})

test('a save gives up on a link that stays cut, and leaves no part of the file', async ({ office }) => {
  await office.cb('Ann', ['say', '--file', office.write('big.bin', randomBytes(MB))])
  let failedReads = 0
  const openShare = shareWith(({ read }) => ({
    read(path, offset, length) {
      if (!path.includes('files') || offset === 0 || length === 1) return read(path, offset, length)
      failedReads++
      return Promise.reject(shareError('ETIMEDOUT', 'cut'))
    },
  }))
  const { station } = await stationFor(office, 'Bob', { openShare, onAir: false, timing: { download: 2000 } })
  const [{ file }] = (await station.history(1, 1)).lines
  mkdirSync(office.path('saved'))
  await expect(station.attachments.save(1, file, office.path('saved'))).rejects.toThrow(
    /Cannot read the shared folder .*: it does not answer/,
  )
  expect(failedReads).toBeGreaterThan(1)
  expect(office.files(office.path('saved'))).toEqual([])
})

test('no piece of an upload starts while a line is being written', async ({ office }) => {
  const link = slowLink(office, { ...VPN, clockFactor: 4 })
  const bob = await office.listen('Bob')
  link.cut('ECONNRESET')
  await office.cb('Ann', ['say', '--file', office.write('big.bin', randomBytes(4 * MB))], { env: link.env })
  link.restore()
  const ann = office.start('Ann', ['say'], { env: link.env })
  await expect.poll(() => piecesOn(link, 'write').length).toBeGreaterThan(3)
  const from = link.now()
  ann.child.stdin.write('meanwhile\n')
  await expect.poll(() => textsOf(bob.lines())).toContain('meanwhile')
  const isOfLine = ({ path }) => path.endsWith('.jsonl') || path.startsWith('on-air/')
  await expect.poll(() => link.count(from, Infinity, isOfLine).log.at(-1).name).toBe('rename')
  const { log } = link.count(from, Infinity, isOfLine)
  const during = piecesOn(link, 'open').filter(({ start }) => start > log[0].end && start < log.at(-1).start)
  expect(during).toEqual([])
  expect(office.attachedFiles()).toEqual([expect.stringMatching(/\.part$/)])
})

test(
  'a second helper reads side by side while the link is slow, and ends when it is idle',
  needing('unix'),
  async ({ office }) => {
    const sizes = { cards: 60, people: 60, markers: 50, privateFolders: 40, days: 5 }
    await agedShare(office, 'Ann', sizes)
    const link = slowLink(office, { latencyMs: 200, clockFactor: 4 })
    const ann = await office.listen('Ann', [], { env: link.env })
    const { log } = link.count()
    const underWayAt = (time) => log.filter(({ start, end }) => start <= time && end > time).length
    expect(Math.max(...log.map(({ start }) => underWayAt(start)))).toBeGreaterThan(20)
    await expect.poll(() => childrenOf(ann.child.pid, 'share-helper')).toHaveLength(1)
    // Watching the markers must not look at each of them.
    expect(
      link.count(0, Infinity, ({ name, path }) => name === 'lstat' && path.startsWith('on-air/')).calls,
    ).toBe(0)
  },
)
