import { closeSync, existsSync, readdirSync, readlinkSync } from 'node:fs'

/** Descriptors 0 to 2 are standard input, output and error, and 3 is the IPC connection to the parent process. */
const LAST_OWN_DESCRIPTOR = 3

/**
 * On Linux, a process that Electron starts while it is starting a renderer inherits the renderer's end of a
 * socket. For as long as this process held that socket open, Electron would not notice a crash of the
 * renderer.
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
      // This was the descriptor that `readdirSync` itself used, and it is closed by now.
    }
  }
}
