import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { Refusal } from '../../shared/common/model/errors'
import { usableWorkingFolder } from '../../shared/node/util/run-program'

const LINUX_TERMINALS = [
  'x-terminal-emulator',
  'gnome-terminal',
  'ptyxis',
  'konsole',
  'xfce4-terminal',
  'xterm',
]

function candidates(): [string, ...string[]][] {
  if (process.platform === 'win32') return [[process.env.ComSpec ?? 'cmd.exe', '/d', '/c', 'start']]
  if (process.platform === 'darwin') return [['open', '-a', 'Terminal', '.']]
  return LINUX_TERMINALS.toSpliced(0, 0, ...(process.env.TERMINAL ? [process.env.TERMINAL] : [])).map(
    (name) => [name],
  )
}

/** Opens the system's terminal, which keeps running when the app quits. */
export async function openTerminal(cwd: string): Promise<void> {
  for (const [program, ...args] of candidates()) {
    const child = spawn(program, args, { cwd: usableWorkingFolder(cwd), detached: true, stdio: 'ignore' })
    child.unref()
    const hasStarted = await once(child, 'spawn').then(
      () => true,
      () => false,
    )
    if (hasStarted) return
  }
  throw new Refusal('No terminal program was found. Set the TERMINAL variable to the one you use.')
}
