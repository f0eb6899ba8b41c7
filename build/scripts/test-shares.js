// npm run test:shares [-- ARGUMENTS FOR VITEST]
import { root } from './lib/folders.js'
import { realShares, startHost } from './lib/hosts.js'
import { runScriptWithSummary } from './lib/not-run.js'
import { runInForeground } from './lib/programs.js'
import { ensureBuild } from './lib/project.js'
import { vitest } from './lib/runners.js'
import { ensureSystem } from './lib/system.js'

await runScriptWithSummary(async () => {
  ensureBuild()
  const onRealShare = await startHost('the tests on real SMB and NFS', realShares())
  if (!onRealShare) return 0
  ensureSystem({ ps: 'procps' })
  // Each guest has one CPU and spends most of its time waiting, so the two guests run side by side.
  const statuses = await Promise.all(
    ['smb', 'nfs'].map((kind) => {
      const command = [
        'env',
        `SHARE_KIND=${kind}`,
        `CB_TEST_NOT_RUN=${process.env.CB_TEST_NOT_RUN ?? ''}`,
        process.execPath,
        ...vitest('share', process.argv.slice(2)),
      ]
      return runInForeground(onRealShare, [kind, ...command], {
        cwd: root,
        env: { ...process.env, LIMIT_S: '720' },
      })
    }),
  )
  return Math.max(...statuses)
})
