import type { ChildProcess, StdioOptions } from 'node:child_process'
import spawn from 'cross-spawn'
import { causeOf, Refusal } from '../../shared/common/model/errors'
import { usableWorkingFolder, envWithoutSecrets } from '../../shared/node/util/run-program'
import type { Keyboard } from './keyboard'

const isWindows = process.platform === 'win32'

export const systemShell = (): string =>
  isWindows ? process.env.ComSpec || 'cmd.exe' : process.env.SHELL || '/bin/sh'

interface ShellOptions {
  shell: string
  /** Run a command without a shell if it has no quotes, pipes or other shell syntax. */
  fast?: boolean
}

const PLAIN_COMMAND = /^[\w./+-]+( +[\w./,:+@-]+)*$/

export function startCommand(
  command: string,
  { shell, fast }: ShellOptions,
  stdio: StdioOptions,
): ChildProcess {
  const env = envWithoutSecrets()
  const options = { stdio, env, cwd: usableWorkingFolder(process.cwd()) }
  if (command === '') return spawn(shell, [], options)
  const [program = '', ...args] = command.split(/ +/)
  return fast && !isWindows && PLAIN_COMMAND.test(command)
    ? spawn(program, args, options)
    : spawn(command, [], { ...options, shell })
}

/** Runs a command, which has the terminal until it ends. An empty command starts the shell itself. */
export function runInTerminal(keyboard: Keyboard, command: string, options: ShellOptions): Promise<void> {
  const run = (fast = false) =>
    new Promise<void>((resolve, reject) => {
      // Piped input is meant for cb, so the command must not read it.
      const child = startCommand(command, { ...options, fast }, [
        process.stdin.isTTY ? 'inherit' : 'ignore',
        'inherit',
        'inherit',
      ])
      const hangUp = () => child.kill('SIGHUP')
      keyboard.ended.addEventListener('abort', hangUp)
      child.on('error', reject).on('close', () => {
        keyboard.ended.removeEventListener('abort', hangUp)
        resolve()
      })
    })
  return keyboard.lend(() =>
    // If the command cannot be started directly, it may be built into the shell, so try again with the shell.
    (options.fast ? run(true).catch(() => run()) : run()).catch((error: unknown) => {
      throw new Refusal(`Cannot start ${options.shell}: ${causeOf(error)}.`)
    }),
  )
}
