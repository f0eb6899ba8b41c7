// npm start [-- FLAGS]. Builds if the source has changed, and opens the app.
import { join } from 'node:path'
import { prepareDesktop } from './lib/desktop.js'
import { root } from './lib/folders.js'
import { runInForeground } from './lib/programs.js'
import { ensureBuild } from './lib/project.js'
import { runtimeFlags } from './lib/runtime.js'
import { runScript } from './lib/script.js'
import { hasDisplay } from './lib/system.js'

await runScript(async () => {
  // npm runs this in the project's folder, but config files must be looked for in the folder that the user was in.
  const cwd = process.env.npm_lifecycle_event === 'start' ? process.env.INIT_CWD : undefined
  const args = process.argv.slice(2)
  if (hasDisplay)
    return runInForeground(await prepareDesktop(ensureBuild), [root, ...runtimeFlags, ...args], { cwd })
  ensureBuild()
  // With no display, cb opens party, the chat client for a terminal.
  return runInForeground(process.execPath, [join(root, 'out/node/cb.cjs'), ...args], { cwd })
})
