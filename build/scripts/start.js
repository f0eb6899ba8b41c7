import { join } from 'node:path'
import { prepareDesktop } from './lib/desktop.js'
import { ensureBuild } from './lib/project.js'
import { runtimeFlags } from './lib/runtime.js'
import { foreground, main, root } from './lib/shell.js'
import { hasDisplay } from './lib/system.js'

await main(async () => {
  // npm moves to the project's folder, but config files are searched for from where the user stands.
  const cwd = process.env.npm_lifecycle_event === 'start' ? process.env.INIT_CWD : undefined
  const args = process.argv.slice(2)
  if (hasDisplay)
    return foreground(await prepareDesktop(ensureBuild), [root, ...runtimeFlags, ...args], { cwd })
  ensureBuild()
  // With no display, that is party.
  return foreground(process.execPath, [join(root, 'out/node/cb.cjs'), ...args], { cwd })
})
