import { mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { examineFolder, prepareFolder } from '../../../shared/node/admin/folder-choice'
import { reachOnLinux, reachOnWindows } from '../../../shared/node/admin/folder-reach'
import { helperShare } from '../../../shared/node/share/helper-share'
import { needing } from '../../support/needs'
import { ROOT } from '../../support/office'
import { test } from '../../support/stations'

const openShare = helperShare(join(ROOT, 'out/node/share-helper.cjs'))

test('a folder is left as it is until an office is started in it', async ({ office }) => {
  mkdirSync(join(office.share, 'private'))
  expect(await examineFolder(openShare, office.share)).toMatchObject({
    hasChat: false,
    hasOtherFiles: true,
    nearby: undefined,
  })
  expect(readdirSync(office.share)).toEqual(['private'])
  await prepareFolder(openShare, office.share)
  expect(readdirSync(office.share).sort()).toEqual(['cb-share.json', 'private'])
  expect(await examineFolder(openShare, office.share)).toMatchObject({ hasChat: true })
})

test('the office above a folder, or directly inside it, is offered', async ({ office }) => {
  await office.say('Duck', 'hello')
  for (const folder of [office.folder, join(office.share, 'channels', '01')])
    expect(await examineFolder(openShare, folder)).toMatchObject({ hasChat: false, nearby: office.share })
})

test('a missing folder, a file and a newer format are refused by name', async ({ office }) => {
  await expect(examineFolder(openShare, office.path('typo'))).rejects.toThrow('typo does not exist')
  await expect(examineFolder(openShare, office.write('a.txt', ''))).rejects.toThrow(
    /Cannot read.*a\.txt|does not exist/,
  )
  office.write('share/cb-share.json', '{"v":99,"salt":"AAAAAAAAAAAAAAAAAAAAAA"}')
  await expect(prepareFolder(openShare, office.share)).rejects.toThrow('newer CB Radio')
})

test('a folder that cannot be written is refused', needing('mounts'), async ({ office }) => {
  office.mountDisk(office.share, 'ro')
  await expect(prepareFolder(openShare, office.share)).rejects.toThrow(/Cannot write to .*read-only/)
})

test("a folder on this PC's own disk is told from one on the network", () => {
  expect(['\\\\fs1\\cb', 'S:\\cb', 'c:\\cb'].map((path) => reachOnWindows(path))).toEqual([
    'everywhere',
    'drive-letter',
    'this-pc',
  ])
  const mounts = '/dev/sda1 / ext4 rw 0 0\n//fs1/cb /mnt/our\\040office cifs rw 0 0\n'
  expect(['/mnt/our office/cb', '/mnt/our office2'].map((path) => reachOnLinux(path, mounts))).toEqual([
    'mounted',
    'this-pc',
  ])
})
