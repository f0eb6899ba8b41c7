import { randomBytes } from 'node:crypto'
import { readFileSync, renameSync, writeFileSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { readClip } from '../../electron/radio/read-clip'
import { needing } from '../support/needs'
import { cbOfRelease, RELEASES } from '../support/releases'
import { stationFor, test } from '../support/stations'

const NO_WORDS = { text: '', beep: false, color: false }
const CLIP = { name: 'Voice clip.webm', bytes: randomBytes(5000), duration: 3200 }

/** Gives the line, once its file is on the share too. */
async function send(who, source, channel = 1) {
  const id = await who.station.attachments.send(channel, source, NO_WORDS)
  const line = () => who.lines().find((each) => each.id === id)
  await expect.poll(() => line() && who.station.attachments.hasArrived(channel, line().file)).toBe(true)
  return line()
}

test('a clip keeps its length when it is sent and forwarded, unless the site has no push-to-talk', async ({
  office,
}) => {
  const ann = await stationFor(office, 'Ann')
  const bob = await stationFor(office, 'Bob', { configured: { Voice: false } })
  const { channel, file } = await send(ann, CLIP)
  await expect.poll(bob.lines).toMatchObject([{ file: { duration: 3200 } }])
  expect((await send(ann, { channel, file }, 2)).file.duration).toBe(3200)
  expect((await send(bob, { channel, file }, 2)).file.duration).toBeUndefined()
  await expect(send(bob, CLIP)).rejects.toThrow('Your site has turned off push-to-talk.')
})

test('a reader waits for a file that comes after its line, and tells a missing one from a damaged one', async ({
  office,
}) => {
  const ann = await stationFor(office, 'Ann')
  const { attachments } = ann.station
  const line = await send(ann, CLIP)
  const [path] = office.attachedFiles()
  renameSync(path, office.path('aside'))
  const reading = readClip(attachments, line)
  await expect(readClip(attachments, line, 100)).rejects.toThrow('not in the shared folder')
  renameSync(office.path('aside'), path)
  expect(await reading).toEqual(CLIP.bytes)
  writeFileSync(path, randomBytes(CLIP.bytes.length))
  await expect(readClip(attachments, line)).rejects.toThrow('damaged')
})

describe.each(RELEASES)('release %s', needing('releases'), (commit) => {
  test('sees a clip as a file, and saves it', { timeout: 600_000 }, async ({ office }) => {
    const old = await cbOfRelease(commit)
    await send(await stationFor(office, 'New'), CLIP)
    const history = await office.cb('Old', ['history'], old)
    expect([history.stdout, history.stderr]).toEqual([expect.stringContaining(`[file ${CLIP.name}`), ''])
    const { stdout } = await office.cb('Old', ['save', CLIP.name, 'saved'], old)
    expect(readFileSync(stdout.trim())).toEqual(CLIP.bytes)
  })
})
