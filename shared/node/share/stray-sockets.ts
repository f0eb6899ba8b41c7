import { closeSync, existsSync, readdirSync, readlinkSync } from 'node:fs'

/** After standard input, output and error comes the channel to our parent. */
const LAST_OWN_DESCRIPTOR = 3

/**
 * On Linux, a process that Electron starts while it is starting a page inherits that page's end of its socket. For as
 * long as we held it, Electron would not notice the page's crash.
 */
export function closeStraySockets(): void {
  if (!process.versions.electron || !existsSync('/proc/self/fd')) return
  for (const descriptor of readdirSync('/proc/self/fd').map(Number)) {
    try {
      if (
        descriptor > LAST_OWN_DESCRIPTOR &&
        readlinkSync(`/proc/self/fd/${descriptor}`).startsWith('socket:')
      )
        closeSync(descriptor)
    } catch {
      // That was the listing's own.
    }
  }
}
