// Finds an Electron executable, and downloads one if need be.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inNodeModules, isCheckout, root, toolFolder } from './folders.js'
import { npm } from './programs.js'
import { printNotice, SetupError } from './script.js'
import { ensureStandIn, STAND_IN_VERSION } from './stand-in.js'
import { hasDisplay, isRoot } from './system.js'

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000
const failedDownload = inNodeModules('electron/.download-failed')

/** Chromium refuses to start as root with its sandbox on. */
export const runtimeFlags = isRoot ? ['--no-sandbox'] : []

/** A copy that npm has installed comes without Electron, which `cb say` does not need. This fetches it for the first window. */
function ensureTools() {
  /** @type {(text: string) => { devDependencies: Record<string, string> }} */
  const parse = JSON.parse
  const { electron, '@electron/fuses': fuses } = parse(
    readFileSync(join(root, 'package.json'), 'utf8'),
  ).devDependencies
  const [manifest, stamp] = [
    JSON.stringify({ dependencies: { electron, '@electron/fuses': fuses } }),
    inNodeModules('.cb-installed'),
  ]
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === manifest) return
  printNotice('Fetching Electron (once)…')
  mkdirSync(toolFolder, { recursive: true })
  writeFileSync(join(toolFolder, 'package.json'), manifest)
  npm(['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], toolFolder)
  writeFileSync(stamp, manifest)
}

/** Gives the path of the official Electron executable, or undefined if it cannot be downloaded. */
export function officialRuntime() {
  if (!isCheckout) ensureTools()
  const pathFile = inNodeModules('electron/path.txt')
  // A failure is remembered, or every start in a firewalled office would wait for the download to fail again.
  if (!existsSync(pathFile) && !existsSync(failedDownload)) {
    printNotice('Downloading Electron…')
    const download = spawnSync(process.execPath, [inNodeModules('electron/install.js')], {
      encoding: 'utf8',
      timeout: DOWNLOAD_TIMEOUT_MS,
    })
    if (download.status !== 0) writeFileSync(failedDownload, download.error?.message ?? download.stderr)
  }
  return existsSync(pathFile) ? inNodeModules(`electron/dist/${readFileSync(pathFile, 'utf8')}`) : undefined
}

/** The path of an Electron executable: the official one if it can be downloaded, else the stand-in. */
export async function ensureRuntime() {
  const official = officialRuntime()
  if (official) return official
  const problem = `Electron could not be downloaded ("npx install-electron" tries again and shows why)`
  if (process.platform !== 'linux' || process.arch !== 'x64') throw new SetupError(`${problem}.`)
  printNotice(`${problem}. Using a stand-in, Electron ${STAND_IN_VERSION}: see docs/development.md.`)
  return ensureStandIn()
}

export function requireDisplay() {
  if (hasDisplay) return
  throw new SetupError(
    [
      'There is no display, so the desktop app cannot open. You can still talk from a terminal, with:',
      '',
      '  npm start',
      '',
      'Or log in with "ssh -X", or run the app on a virtual display with xvfb-run.',
    ].join('\n'),
  )
}
