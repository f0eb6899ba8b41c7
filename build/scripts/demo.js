import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { prepareDesktop } from './lib/desktop.js'
import { ensureBuild } from './lib/project.js'
import { runtimeFlags } from './lib/runtime.js'
import { foreground, main, root, tell } from './lib/shell.js'

const SIDES = { left: 'Rubber Duck', right: 'Bandit' }

await main(async () => {
  const electron = await prepareDesktop(ensureBuild)
  const folder = mkdtempSync(join(tmpdir(), 'cb-demo-'))
  const share = join(folder, 'share')
  mkdirSync(share)
  writeFileSync(join(folder, 'CB_SITE.CFG'), 'Channel 01=General\nChannel 02=Sales\nChannel 19=Highway\n')
  tell(`Two stations are talking through ${share}. It is removed when both windows have closed.`)
  try {
    const statuses = await Promise.all(
      Object.entries(SIDES).map(([side, handle]) =>
        foreground(electron, [root, ...runtimeFlags, `--tile=${side}`, ...process.argv.slice(2)], {
          cwd: folder,
          env: { ...process.env, CBDIRECTORY: share, CBHOME: join(folder, side), CBHANDLE: handle },
        }),
      ),
    )
    return Math.max(...statuses)
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  }
})
