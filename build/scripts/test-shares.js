// npm run test:shares [-- ARGUMENTS FOR VITEST]
import { canHost, ON_REAL_SHARE } from './lib/hosts.js'
import { ensureBuild } from './lib/project.js'
import { vitest } from './lib/runners.js'
import { foreground, main, root } from './lib/shell.js'
import { ensureSystem } from './lib/system.js'

await main(async () => {
  ensureBuild()
  if (!canHost('the tests on real SMB and NFS', ON_REAL_SHARE, ['nfs', 'true'])) return 0
  ensureSystem({ ps: 'procps' })
  // Each guest has one CPU and spends most of its time waiting, so they run side by side.
  const statuses = await Promise.all(
    ['smb', 'nfs'].map((kind) => {
      const command = [
        'env',
        `SHARE_KIND=${kind}`,
        process.execPath,
        ...vitest('share', process.argv.slice(2)),
      ]
      return foreground(ON_REAL_SHARE, [kind, ...command], {
        cwd: root,
        env: { ...process.env, LIMIT_S: '720' },
      })
    }),
  )
  return Math.max(...statuses)
})
