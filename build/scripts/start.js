import { prepareDesktop } from './lib/desktop.js'
import { ensureBuild } from './lib/project.js'
import { runtimeFlags } from './lib/runtime.js'
import { foreground, main, root } from './lib/shell.js'

await main(async () => {
  const electron = await prepareDesktop(ensureBuild)
  // npm moves to the project's folder, but config files are searched for from where the user stands.
  const cwd = process.env.npm_lifecycle_event === 'start' ? process.env.INIT_CWD : undefined
  return foreground(electron, [root, ...runtimeFlags, ...process.argv.slice(2)], { cwd })
})
