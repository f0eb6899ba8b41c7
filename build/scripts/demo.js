// npm run demo. Opens two apps side by side, which talk through a temporary folder.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { prepareDesktop } from './lib/desktop.js'
import { root } from './lib/folders.js'
import { runInForeground } from './lib/programs.js'
import { ensureBuild } from './lib/project.js'
import { runtimeFlags } from './lib/runtime.js'
import { printNotice, runScript } from './lib/script.js'

const SIDES = { left: 'Rubber Duck', right: 'Bandit' }

await runScript(async () => {
  const electron = await prepareDesktop(ensureBuild)
  const folder = mkdtempSync(join(tmpdir(), 'cb-demo-'))
  const share = join(folder, 'share')
  mkdirSync(share)
  writeFileSync(join(folder, 'CB_SITE.CFG'), 'Channel 01=General\nChannel 02=Sales\nChannel 19=Highway\n')
  printNotice(`Two stations are talking through ${share}. It is removed when both windows have closed.`)
  try {
    const statuses = await Promise.all(
      Object.entries(SIDES).map(([side, handle]) =>
        runInForeground(electron, [root, ...runtimeFlags, `--tile=${side}`, ...process.argv.slice(2)], {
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
