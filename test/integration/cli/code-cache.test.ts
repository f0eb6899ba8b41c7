import {
  chownSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { needing } from '../../support/needs'
import { copyFolder, ROOT } from '../../support/office'
import { test } from '../../support/stations'

const WORKS = { status: 0, stdout: expect.stringContaining('hello'), stderr: '' }

/** Runs `cb history` once, and gives the path of its cache. The file is dated 1970, so that a new write shows. */
async function fillCache(office, options = {}) {
  await office.say('Bob', 'hello')
  expect(await office.cb('Ann', ['history'], options)).toMatchObject(WORKS)
  const folder = join(office.profile('Ann'), 'code-cache')
  const path = join(folder, readdirSync(folder)[0])
  utimesSync(path, 0, 0)
  return path
}

const wasWritten = (path) => statSync(path).mtimeMs > 0

describe('the code cache', () => {
  test('is accepted by the next run, which leaves it alone', async ({ office }) => {
    const path = await fillCache(office)
    expect(await office.cb('Ann', ['history'])).toMatchObject(WORKS)
    expect(wasWritten(path)).toBe(false)
  })

  test('is made again if it is damaged', async ({ office }) => {
    const path = await fillCache(office)
    const whole = readFileSync(path)
    // V8 would accept this one, since its headers are whole.
    const garbled = whole.map((byte, at) => (at > 1000 && at % 997 === 0 ? ~byte : byte))
    for (const damaged of [garbled, whole.subarray(0, whole.length / 2), Buffer.alloc(whole.length), '']) {
      writeFileSync(path, damaged)
      utimesSync(path, 0, 0)
      expect(await office.cb('Ann', ['history'])).toMatchObject(WORKS)
      expect(wasWritten(path)).toBe(true)
    }
  })

  test('is not used for other code of the same name and length', async ({ office }) => {
    const folder = office.path('program/out/node')
    copyFolder(join(ROOT, 'out/node'), folder)
    const options = { program: [process.execPath, join(folder, 'cb.cjs')] }
    await fillCache(office, options)
    for (const path of office.files(folder))
      writeFileSync(path, readFileSync(path, 'utf8').replace('what has been said', 'WHAT HAS BEEN SAID'))
    expect((await office.cb('Ann', ['history', '--help'], options)).stdout).toContain('WHAT HAS BEEN SAID')
  })

  test('can be written by several programs at once', async ({ office }) => {
    await office.say('Ann', 'hello')
    const runs = await Promise.all(Array.from({ length: 6 }, () => office.cb('Ann', ['history'])))
    for (const run of [...runs, await office.cb('Ann', ['history'])]) expect(run).toMatchObject(WORKS)
  })

  test('is done without if it cannot be written', async ({ office }) => {
    await office.say('Bob', 'hello')
    office.write(join(office.profile('Ann'), 'code-cache'), 'a file in the way')
    expect(await office.cb('Ann', ['history'])).toMatchObject(WORKS)
  })

  test('makes no profile for a command that needs none', async ({ office }) => {
    for (const args of [['--help'], ['config'], ['history', '--help']])
      expect((await office.cb('Ann', args)).status).toBe(0)
    expect(existsSync(office.profile('Ann'))).toBe(false)
  })

  test('is not kept in a profile inside the shared folder', async ({ office }) => {
    await office.say('Bob', 'hello')
    const CBHOME = join(office.share, 'profile')
    expect(await office.cb('Ann', ['history'], { env: { CBHOME } })).toMatchObject(WORKS)
    expect(readdirSync(CBHOME)).not.toContain('code-cache')
  })

  test('is not trusted if another user owns it', needing('root'), async ({ office }) => {
    const path = await fillCache(office)
    chownSync(path, 65534, 65534)
    expect(await office.cb('Ann', ['history'])).toMatchObject(WORKS)
    expect(wasWritten(path)).toBe(true)
  })
})
