import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { EXIT } from '../../lib/exit'
import { printToStderr, printRows } from '../../lib/output'

/** Runs this same command again, detached from the terminal, and waits only until the bot has started or failed. */
export async function startInBackground(): Promise<void> {
  const child = spawn(process.execPath, [...process.argv.slice(1), '--no-background'], {
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  })
  child.stderr?.pipe(process.stderr)
  // Once the bot runs, it sends its warnings as an array. If it ends before that, we get its exit code.
  const [outcome] = (await Promise.race([once(child, 'message'), once(child, 'close')])) as [
    string[] | number | null,
  ]
  if (!Array.isArray(outcome)) {
    process.exitCode = outcome || EXIT.failed
    return
  }
  child.stderr?.destroy()
  child.disconnect()
  child.unref()
  outcome.forEach(printToStderr)
  await printRows([`The bot is running in the background, as process ${String(child.pid)}.`])
}
