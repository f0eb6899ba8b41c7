import { prepareDesktop } from './lib/desktop.js'
import { ensurePackages } from './lib/project.js'
import { runtimeFlags } from './lib/runtime.js'
import { foreground, installed, main, root } from './lib/shell.js'

await main(async () => {
  const electron = await prepareDesktop(ensurePackages)
  const viteArguments = ['dev', '--watch', '--', ...runtimeFlags, ...process.argv.slice(2)]
  return foreground(process.execPath, [installed('electron-vite/bin/electron-vite.js'), ...viteArguments], {
    cwd: root,
    env: { ...process.env, ELECTRON_EXEC_PATH: electron },
  })
})
