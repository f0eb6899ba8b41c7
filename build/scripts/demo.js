// npm run demo. Opens the app in a made-up office, on a temporary folder.
import { mkdtempSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { prepareDesktop } from './lib/desktop.js'
import { isCheckout, root } from './lib/folders.js'
import { runInForeground } from './lib/programs.js'
import { ensureBuild } from './lib/project.js'
import { runtimeFlags } from './lib/runtime.js'
import { printNotice, runScript, SetupError } from './lib/script.js'

/**
 * What this script needs of demo/office.ts.
 * @typedef {{ share: string, env: NodeJS.ProcessEnv, close: () => Promise<void> }} Office
 * @typedef {{ startDemoOffice: (folder: string, options: { programFolder: string }) => Promise<Office> }} Demo
 */

/** The office is written in TypeScript, which Node 20 cannot run as it is. */
async function loadDemo() {
  const { build } = await import('vite')
  await build({
    configFile: false,
    logLevel: 'warn',
    root,
    build: { ssr: 'demo/office.ts', outDir: 'out/demo' },
  })
  /** @type {unknown} */
  const demo = await import(pathToFileURL(join(root, 'out/demo/office.js')).href)
  return /** @type {Demo} */ (demo)
}

await runScript(async () => {
  if (!isCheckout)
    throw new SetupError('The demo is not installed with the program. Run it in a clone of the source.')
  const electron = await prepareDesktop(ensureBuild)
  const { startDemoOffice } = await loadDemo()
  const folder = mkdtempSync(join(tmpdir(), 'cb-demo-'))
  // Closing the terminal ends the app too, and this process must outlive it to remove the folder.
  process.on('SIGHUP', () => undefined)
  try {
    const office = await startDemoOffice(folder, { programFolder: root }).catch(
      (/** @type {unknown} */ error) => {
        throw new SetupError(
          `The demo cannot start. ${error instanceof Error ? error.message : String(error)}`,
        )
      },
    )
    printNotice(`The made-up office is in ${office.share}. It is removed when you quit.`)
    return await runInForeground(electron, [root, ...runtimeFlags, ...process.argv.slice(2)], {
      cwd: folder,
      env: { ...process.env, ...office.env },
    }).finally(office.close)
  } finally {
    // On Windows the app's other processes hold their files for a moment after it has ended.
    await rm(folder, { recursive: true, force: true, maxRetries: 10 })
  }
})
