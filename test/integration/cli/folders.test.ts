import { randomBytes } from 'node:crypto'
import { chmodSync, mkdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { needing } from '../../support/needs'
import { test } from '../../support/stations'
import { textsInZip } from '../../support/zip'

async function received(office, name) {
  const { stdout } = await office.cb('Bob', ['save', name, 'saved'])
  return textsInZip(readFileSync(stdout.trim()))
}

test('a folder arrives as one zip file', async ({ office }) => {
  office.write('Büro 日本/plan.txt', 'the plan')
  office.write('Büro 日本/old/.gitignore', 'out')
  office.write('Büro 日本/old/nothing.txt', '')
  mkdirSync(office.path('Büro 日本/empty'))
  expect(await office.cb('Ann', ['say', '--file', 'Büro 日本/'])).toMatchObject({ status: 0, stderr: '' })
  expect(await received(office, 'Büro 日本.zip')).toEqual({
    'Büro 日本/': '',
    'Büro 日本/empty/': '',
    'Büro 日本/old/': '',
    'Büro 日本/old/.gitignore': 'out',
    'Büro 日本/old/nothing.txt': '',
    'Büro 日本/plan.txt': 'the plan',
  })
})

test('links in a folder are not followed, and are named', needing('unix'), async ({ office }) => {
  office.write('work/plan.txt', 'the plan')
  symlinkSync(office.write('secret.txt', 'salaries'), office.path('work/to-file'))
  symlinkSync(office.folder, office.path('work/to-parent'))
  expect(await office.cb('Ann', ['say', '--file', 'work'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/left out.*work\/to-file, work\/to-parent/),
  })
  expect(await received(office, 'work.zip')).toEqual({ 'work/': '', 'work/plan.txt': 'the plan' })
})

test('a folder that is too large, or whose zip file is, is refused', async ({ office }) => {
  office.write('CB_SITE.CFG', 'MaxFile=1')
  for (const name of ['a', 'deep/b']) truncateSync(office.write(`large/${name}`, ''), 600_000)
  office.write('full/noise', randomBytes(1024 * 1024))
  for (const name of ['large', 'full'])
    expect(await office.cb('Ann', ['say', '--file', name])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/too large.*up to 1 MB/),
    })
  expect(office.files(join(office.profile('Ann'), 'uploads'))).toEqual([])
  expect(await office.history()).toEqual([])
})

test('what cannot be read in a folder is named, and nothing is sent', needing('root'), async ({ office }) => {
  const ann = office.asUser('Ann', 61001)
  office.write('work/a.txt', 'fine')
  const [file, folder] = [office.write('work/closed/b.txt', 'secret'), office.path('work/closed')]
  for (const path of [file, folder]) {
    chmodSync(path, 0o700)
    const { status, stderr } = await office.cb('Ann', ['say', '--file', 'work'], ann)
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining(`${path} cannot be read: permission is denied`),
    ])
  }
  expect(office.attachedFiles()).toEqual([])
})
