import { spawn as spawnDirectly, type ChildProcess } from 'node:child_process'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import spawn from 'cross-spawn'
import { causeOf, codeOf } from '../../common/model/errors'
import type { ProgramOutcome } from '../../common/model/program-outcome'
import { showControls, splitLines } from '../../common/text/text'
import { decodeText } from './text-encoding'

const MAX_OUTPUT_BYTES = 64 * 1024

/**
 * How long to wait for more output after a program has exited. A process that it left in the background could
 * keep the output open for ever.
 */
const LAST_OUTPUT_MS = 200

const isWindows = process.platform === 'win32'

interface RunOptions {
  cwd: string
  timeoutMs: number
  signal?: AbortSignal
  /** `program` is a command line for the system's shell. */
  shell?: boolean
}

/** A working folder in which a program can start. cmd.exe cannot start in a \\server\share folder. */
export const usableWorkingFolder = (folder: string): string =>
  folder.startsWith('\\\\') ? homedir() : folder

/**
 * The environment for a program that we start: ours, without the passwords and other variables meant only for
 * CB Radio.
 */
export const envWithoutSecrets = (): NodeJS.ProcessEnv =>
  Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(CB\w*PASSWORD(_.*)?|CB_PROGRAM|ELECTRON_RUN_AS_NODE)$/i.test(name),
    ),
  )

export function killWithChildren({ pid }: ChildProcess): void {
  if (pid === undefined) return
  if (isWindows) {
    const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe')
    spawnDirectly(taskkill, ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true }).on(
      'error',
      () => undefined,
    )
    return
  }
  try {
    process.kill(-pid, 'SIGKILL')
  } catch {
    // The process has just ended by itself.
  }
}

function outputAsText(bytes: Buffer, wasCut: boolean): string {
  const text = showControls(splitLines(stripVTControlCharacters(decodeText(bytes).text)).join('\n')).trimEnd()
  return wasCut ? `${text}\n[Only the first ${MAX_OUTPUT_BYTES / 1024} KB of the output are shown.]` : text
}

/** Runs a program with no input, and ends it and its children when it is too slow or `signal` aborts. */
export function runProgram(
  program: string,
  args: string[],
  { cwd, timeoutMs, signal, shell }: RunOptions,
): Promise<ProgramOutcome> {
  const child = spawn(program, args, {
    cwd: usableWorkingFolder(cwd),
    env: envWithoutSecrets(),
    shell,
    stdio: ['ignore', 'pipe', 'pipe'],
    // The program gets a process group of its own, so that it can be killed together with its children.
    detached: !isWindows,
    windowsHide: true,
  })
  const chunks: Buffer[] = []
  let size = 0
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (chunk: Buffer) => {
      if (size < MAX_OUTPUT_BYTES) chunks.push(chunk)
      size += chunk.length
    })
  }

  return new Promise((resolve) => {
    const timers = [
      setTimeout(() => stop(`did not finish within ${timeoutMs / 1000} seconds, and was stopped`), timeoutMs),
    ]
    const onAbort = () => stop('was stopped')
    function finish(ending: string, succeeded = false): void {
      timers.forEach(clearTimeout)
      signal?.removeEventListener('abort', onAbort)
      for (const stream of [child.stdout, child.stderr]) stream?.destroy()
      child.removeAllListeners('exit').unref()
      const output = outputAsText(
        Buffer.concat(chunks).subarray(0, MAX_OUTPUT_BYTES),
        size > MAX_OUTPUT_BYTES,
      )
      resolve({ succeeded, ending, output })
    }
    function stop(ending: string): void {
      killWithChildren(child)
      finish(ending)
    }
    signal?.addEventListener('abort', onAbort)
    child.on('error', (error) => {
      finish(
        `could not start ${program}: ${codeOf(error) === 'ENOENT' ? 'there is no such program' : causeOf(error)}`,
      )
    })
    child.on('exit', (status, killedBy) => {
      const failure = killedBy ? `was killed by ${killedBy}` : `ended with status ${String(status)}`
      const end = () => finish(status === 0 ? 'finished' : failure, status === 0)
      child.once('close', end)
      timers.push(setTimeout(end, LAST_OUTPUT_MS))
    })
  })
}
