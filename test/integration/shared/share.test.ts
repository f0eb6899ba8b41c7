import { execFileSync } from 'node:child_process'
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { helperShare } from '../../../shared/node/share/helper-share'
import { needing } from '../../support/needs'
import { childrenOf } from '../../support/processes'
import { HELPER, test } from '../../support/stations'

function open(office, { directory = office.share, deadline = undefined, onChange = () => {} } = {}) {
  const share = helperShare(HELPER, deadline)(directory, onChange)
  office.cleanUps.push(() => share.close())
  return share
}

test('a share that is missing is never made', async ({ office }) => {
  const share = open(office, { directory: office.path('missing') })
  await expect(share.append(['a', 'b'], 'x')).rejects.toMatchObject({ code: 'ENOENT' })
  await expect(share.list(['a'])).rejects.toMatchObject({ code: 'ENOENT' })
  expect(existsSync(office.path('missing'))).toBe(false)
})

test.for([
  [0o2770, 0o640],
  [0o1777, 0o644],
  [0o700, 0o600],
])(
  "new folders and files take their parent's mode and group: %o",
  needing('unix'),
  async ([folderMode, fileMode], { office }) => {
    const gid = process.getuid() === 0 ? 4242 : process.getgid()
    chownSync(office.share, -1, gid)
    chmodSync(office.share, folderMode)
    await open(office).append(['a', 'b', 'c'], 'x')
    const describe = (path) => [
      statSync(join(office.share, path)).mode & 0o7777,
      statSync(join(office.share, path)).gid,
    ]
    expect(['a', 'a/b', 'a/b/c'].map(describe)).toEqual(
      [folderMode, folderMode, fileMode].map((mode) => [mode, gid]),
    )
  },
)

test(
  'nothing is read, written or deleted through a link, and a pipe does not hang',
  needing('unix'),
  async ({ office }) => {
    const secret = office.write('outside/secret', 'private')
    symlinkSync(office.path('outside'), join(office.share, 'folder'))
    symlinkSync(secret, join(office.share, 'file'))
    symlinkSync(office.path('outside/new'), join(office.share, 'dangling'))
    execFileSync('mkfifo', [join(office.share, 'pipe')])
    const share = open(office)

    const { links, ...plain } = await share.list([])
    expect([plain, links.sort()]).toEqual([
      { files: [], folders: [], hasNoChat: true },
      ['dangling', 'file', 'folder'],
    ])
    for (const path of [['folder', 'secret'], ['file'], ['dangling'], ['pipe']]) {
      const refused = { code: expect.stringMatching(/ELOOP|ENXIO/) }
      await expect(share.read(path, 0, 9)).rejects.toMatchObject(refused)
      await expect(share.append(path, 'x')).rejects.toMatchObject(refused)
      await expect(share.overwrite(path, 'x')).rejects.toMatchObject(refused)
    }
    await expect(share.remove(['folder', 'secret'])).rejects.toMatchObject({ code: 'ELOOP' })
    expect(readdirSync(office.path('outside'))).toEqual(['secret'])
    expect(readFileSync(secret, 'utf8')).toBe('private')
  },
)

test(
  'a helper that hangs is killed, and the next call gets a new one',
  needing('unix'),
  async ({ office }) => {
    const share = open(office, { deadline: 3000 })
    await share.list([])
    const [helper] = childrenOf(process.pid, office.share)
    process.kill(helper, 'SIGSTOP')
    await expect(share.list([])).rejects.toMatchObject({ code: 'ETIMEDOUT' })
    expect(await share.list([])).toEqual({ files: [], folders: [], hasNoChat: true })
    await expect.poll(() => childrenOf(process.pid, office.share)).not.toContain(helper)
  },
)

test('the watcher names what changed', async ({ office }) => {
  const names = []
  mkdirSync(join(office.share, 'on-air'))
  const share = open(office, { onChange: (name) => names.push(name) })
  await share.watch(['on-air'])
  office.write('share/on-air/marker', '')
  await expect.poll(() => names).toContain('marker')
})
