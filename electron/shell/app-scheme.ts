// The renderer's files are served under a scheme of our own, because Chromium keeps no compiled code for file: URLs.
import { join } from 'node:path'
import { app, protocol } from 'electron'

const SCHEME = 'cb-radio'
const FOLDER = join(__dirname, '../renderer')

/** The names that the build gives. Nothing else is served, so a URL cannot lead out of the folder. */
const BUILT_FILE = /^\/(index\.html|assets\/[\w-]+\.\w+)$/

/** Chromium's net::ERR_FILE_NOT_FOUND. */
const NOT_FOUND = -6

export const RENDERER_URL = `${SCHEME}://app/index.html`

/** Call before the app is ready. */
export function serveRendererFiles(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ])
  app.once('ready', () => {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- `handle` loads Node's fetch, and reads in JavaScript.
    protocol.registerFileProtocol(SCHEME, ({ url }, answer) => {
      const { pathname } = new URL(url)
      answer(BUILT_FILE.test(pathname) ? { path: join(FOLDER, pathname) } : { error: NOT_FOUND })
    })
  })
}
