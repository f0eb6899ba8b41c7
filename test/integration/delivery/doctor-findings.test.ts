import { chmodSync, chownSync, mkdirSync, readdirSync, renameSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect } from 'vitest'
import { DAY_MS } from '../../../shared/common/text/dates'
import { needing } from '../../support/needs'
import { test, writerFor } from '../../support/stations'

async function doctor(office, options) {
  const run = await office.cb('Ann', ['doctor', '--json'], options)
  return { status: run.status, ...Object.fromEntries(run.lines().map((finding) => [finding.check, finding])) }
}

const saying = (status, pattern) => ({ status, text: expect.stringMatching(pattern) })

test('an empty folder stays empty, and is a failure for someone who has talked there', async ({ office }) => {
  expect(await doctor(office)).toMatchObject({ status: 0, Send: saying('warning', /not tried/) })
  expect(readdirSync(office.share)).toEqual([])

  await office.say('Ann', 'hello')
  renameSync(office.share, office.path('unmounted'))
  mkdirSync(office.share)
  expect(await doctor(office)).toMatchObject({ status: 1, Format: saying('failure', /used it before/) })
  expect(await office.cb('Ann', ['who'])).toMatchObject({ status: 1, stdout: '' })
  expect(await office.cb('Bob', ['who'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/no chat in/),
  })
  expect(readdirSync(office.share)).toEqual([])
})

test(
  'it fails for files and folders that a restore has closed to the user',
  needing('root'),
  async ({ office }) => {
    chmodSync(office.share, 0o1777)
    await office.say('Bob', 'hello', ['--file', office.write('plan.txt', 'plan')])
    const [[lines], [attached]] = [office.messageFiles(), office.attachedFiles()]
    const [card] = office.files(join(office.share, 'stations'))
    const other = writerFor(office)
    other.say('long ago', { time: Date.now() - 90 * DAY_MS })
    for (const path of [attached, card]) chmodSync(path, 0o600)
    chmodSync(dirname(other.fileFor(Date.now() - 90 * DAY_MS)), 0o700)
    chmodSync(dirname(attached), 0o755)
    const ann = office.asUser('Ann', 4001)
    expect(await doctor(office, ann)).toMatchObject({
      status: 1,
      Send: { status: 'ok' },
      Channels: saying('failure', /:\nchannels\/01\/[\d-]+\/files$/),
      Reading: saying(
        'failure',
        /\nchannels\/01\/[\d-]+: permission.*\nchannels\/01\/[\d-]+\/files\/.*denied$/,
      ),
      Cards: saying('failure', /stations\//),
    })

    chownSync(lines, 0, 0)
    chmodSync(lines, 0o600)
    office.write('share/chantab', '*', 0o600)
    expect(await doctor(office, ann)).toMatchObject({
      Reading: saying('failure', /bob\..*jsonl: permission/),
      Tables: saying('failure', /chantab: permission/),
    })
  },
)

test('a full disk is not taken for read-only channels', needing('mounts'), async ({ office }) => {
  office.mountDisk(office.share, 'size=2m,nr_inodes=40')
  await office.say('Bob', 'hello')
  expect(() => {
    for (let count = 0; count < 40; count++) office.write(`share/ballast-${count}`, '')
  }).toThrow(/ENOSPC/)
  expect(await doctor(office)).toMatchObject({
    Channels: saying('failure', /disk is full/),
    Reading: { status: 'ok' },
  })
})

test('it points out what is dated in the future, and masses of files that are not cards', async ({
  office,
}) => {
  await office.say('Bob', 'hello')
  office.write(`share/on-air/${'a'.repeat(16)}.1.off.2099-01-01.0.000000.01zzzzzzzz`, '')
  mkdirSync(join(office.share, 'channels/01/2098-01-01'))
  for (let count = 0; count < 50; count++)
    office.write(`share/stations/${String(count).padStart(16, '0')}.json`, '')
  expect(await doctor(office)).toMatchObject({
    Dates: saying('warning', /on-air.*2099.*\nchannels\/01\/2098-01-01$/),
    Cards: saying('warning', /50 are not valid/),
  })
})
