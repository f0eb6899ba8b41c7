import { randomBytes } from 'node:crypto'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { privateChannel } from '../../../shared/common/model/channels'
import { shareWith, stationFor, test } from '../../support/stations'

const SPEECH = { text: '', beep: false, color: false }

/** Sends a file, and gives its attachment once the share has it. */
async function send({ station, lines }, channel, source) {
  const id = await station.attachments.send(channel, source, SPEECH)
  await station.share.flush()
  await expect.poll(() => station.attachments.waitingUploads).toBe(0)
  await expect.poll(() => lines().some((line) => line.id === id)).toBe(true)
  return lines().find((line) => line.id === id).file
}

test('a forwarded file is encrypted as its new destination demands', async ({ office }) => {
  const [ann, bob] = [await stationFor(office, 'Ann'), await stationFor(office, 'Bob')]
  const bytes = Buffer.from('the payroll '.repeat(200_000))
  // Windows may show a folder as it was some seconds ago.
  const reachesBob = (channel, file) =>
    expect.poll(async () => (await bob.station.attachments.read(channel, file))?.equals(bytes)).toBe(true)
  ann.station.scrambling.setPassword(7, 'secret')
  const scrambled = await send(ann, 7, { name: 'pay.txt', bytes })
  expect(await ann.station.attachments.examine({ channel: 7, file: scrambled })).toEqual({
    name: 'pay.txt',
    size: bytes.length,
  })

  await expect.poll(ann.roster).toContain('Bob')
  const chat = privateChannel(ann.station.me.sender, bob.station.me.sender)
  const sealed = await send(ann, chat, { channel: 7, file: scrambled })
  expect(sealed.lock.key).not.toBe(scrambled.lock.key)
  await reachesBob(chat, sealed)
  expect(office.everythingIn(office.folder)).not.toContain('the payroll')

  const clear = await send(ann, 1, { channel: chat, file: sealed })
  expect(clear).toMatchObject({ name: 'pay.txt', sha256: scrambled.sha256 })
  expect(clear.lock).toBeUndefined()
  await reachesBob(1, clear)
  await expect.poll(() => office.everythingIn(office.profile('Ann'))).not.toContain('the payroll')
})

test('a file that cannot be fetched whole is not forwarded, and leaves nothing behind', async ({
  office,
}) => {
  let isCutAtFirstPiece = false
  const openShare = shareWith((share) => ({
    read: (path, offset, length) =>
      isCutAtFirstPiece && path.includes('files') && offset === 0
        ? Promise.reject(Object.assign(new Error('The link is cut'), { code: 'ECONNRESET' }))
        : share.read(path, offset, length),
  }))
  const ann = await stationFor(office, 'Ann', { openShare })
  const file = await send(ann, 1, { name: 'plan.bin', bytes: randomBytes(5000) })
  const forward = (changes = {}) =>
    ann.station.attachments.send(2, { channel: 1, file: { ...file, ...changes } }, SPEECH)
  const [blob] = office.attachedFiles()
  const bytes = readFileSync(blob)

  await expect(forward({ size: 2 ** 30 })).rejects.toThrow('plan.bin is too large')
  isCutAtFirstPiece = true
  await expect(forward()).rejects.toThrow(/plan.bin was not forwarded. Cannot read/)
  isCutAtFirstPiece = false
  for (const damage of [
    () => writeFileSync(blob, bytes.subarray(0, 100)),
    () => writeFileSync(blob, randomBytes(bytes.length)),
    () => rmSync(blob),
  ]) {
    damage()
    await expect(forward()).rejects.toThrow(
      'plan.bin was not forwarded. It is not whole in the shared folder.',
    )
  }
  expect(ann.of('queued').flatMap(({ lines }) => lines)).toHaveLength(1)
  expect(office.files(office.profile('Ann')).filter((path) => path.endsWith('.copying'))).toEqual([])
})
