// Builds earlier releases for tests. Each is built once from its commit, with its own packages, and kept in the cache.
import { execFile, spawnSync } from 'node:child_process'
import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { cachedFolder } from '../../build/scripts/lib/folders.js'
import { ROOT } from './office'

export const RELEASES = ['c3c3164']

const run = promisify(execFile)

export const hasReleases = () =>
  RELEASES.every((commit) => spawnSync('git', ['cat-file', '-e', commit], { cwd: ROOT }).status === 0)

/** Gives the options that make `office.cb()` run that release's cb. */
export async function cbOfRelease(commit) {
  const folder = await cachedFolder(`release-${commit}`, async (scratch) => {
    const source = join(scratch, 'source')
    await run('git', ['clone', '--quiet', '--no-checkout', ROOT, source])
    await run('git', ['checkout', '--quiet', commit], { cwd: source })
    await run(process.execPath, ['build/scripts/build.js'], { cwd: source })
    renameSync(join(source, 'out'), join(scratch, 'out'))
    return join(scratch, 'out')
  })
  return { program: [process.execPath, join(folder, 'node/cb.cjs')] }
}
