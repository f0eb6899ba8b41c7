// npm run dev. Opens the app, and reloads it on every change to the source.
import { prepareDesktop } from './lib/desktop.js'
import { inNodeModules, root } from './lib/folders.js'
import { runInForeground } from './lib/programs.js'
import { ensurePackages } from './lib/project.js'
import { runtimeFlags } from './lib/runtime.js'
import { runScript } from './lib/script.js'

await runScript(async () => {
  const electron = await prepareDesktop(ensurePackages)
  const viteArguments = ['dev', '--watch', '--', ...runtimeFlags, ...process.argv.slice(2)]
  return runInForeground(
    process.execPath,
    [inNodeModules('electron-vite/bin/electron-vite.js'), ...viteArguments],
    {
      cwd: root,
      env: { ...process.env, ELECTRON_EXEC_PATH: electron },
    },
  )
})
