import { spawn, type ChildProcess } from 'node:child_process'
import { dirname } from 'node:path'
import pLimit from 'p-limit'
import { envWithoutSecrets } from '../util/run-program'
import {
  shareError,
  wholeShareError,
  type HelperMessage,
  type ShareOperation,
  type OpenShare,
  type ShareFiles,
} from './share'

const DEADLINE_MS = 8000

/**
 * Reads beyond this number wait in this process and not in the helper, so that waiting does not count toward their
 * deadline, and writes do not queue behind them.
 */
const READS_AT_ONCE = 6
const HELPER_THREADS = READS_AT_ONCE + 2

interface PendingCall {
  resolve: (value: unknown) => void
  reject: (error: Error) => void
  deadline: NodeJS.Timeout
}

/** Owns the helper process: starts it when needed, and kills it when a call misses its deadline. */
class HelperProcess {
  private child?: ChildProcess
  private readonly calls = new Map<number, PendingCall>()
  private nextId = 0
  private closed = false

  constructor(
    private readonly start: () => ChildProcess,
    private readonly onChange: (name: string) => void,
    private readonly deadlineMs: number,
  ) {}

  call(operation: ShareOperation, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw shareError('ECANCELED', 'the station has closed')
      const child = (this.child ??= this.listenTo(this.start()))
      const id = this.nextId++
      const timeOut = () => this.abandon(child, shareError('ETIMEDOUT', 'it does not answer'))
      this.calls.set(id, { resolve, reject, deadline: setTimeout(timeOut, this.deadlineMs) })
      child.send({ id, operation, args })
    })
  }

  close(): void {
    this.closed = true
    if (this.child) this.abandon(this.child, shareError('ECANCELED', 'the station has closed'))
  }

  private listenTo(child: ChildProcess): ChildProcess {
    const lost = () => this.abandon(child, shareError('EPIPE', 'the helper process stopped'))
    return child
      .on('error', lost)
      .on('exit', lost)
      .on('message', (message: HelperMessage) => {
        if (message.type === 'change') {
          this.onChange(message.name)
          return
        }
        const call = this.calls.get(message.id)
        this.calls.delete(message.id)
        clearTimeout(call?.deadline)
        if (message.type === 'result') call?.resolve(message.value)
        else
          call?.reject((message.isWholeShare ? wholeShareError : shareError)(message.code, message.message))
      })
  }

  private abandon(child: ChildProcess, reason: Error): void {
    if (child !== this.child) return
    this.child = undefined
    // A process that is stuck in the kernel may survive even SIGKILL, so nothing waits for it to end.
    child.kill('SIGKILL')
    child.unref()
    child.channel?.unref()
    for (const { reject, deadline } of this.calls.values()) {
      clearTimeout(deadline)
      reject(reason)
    }
    this.calls.clear()
  }
}

/**
 * Gives a function that opens a share whose calls are all made in a helper process.
 * @param script The path of the script that is built from helper-main.ts.
 */
export const helperShare =
  (script: string, deadlineMs = DEADLINE_MS): OpenShare =>
  (directory, onChange) => {
    const start = () =>
      spawn(process.execPath, [script, directory], {
        cwd: dirname(process.execPath),
        env: {
          ...envWithoutSecrets(),
          ELECTRON_RUN_AS_NODE: '1',
          UV_THREADPOOL_SIZE: String(HELPER_THREADS),
          // Offices set this variable for their proxy. Loading the certificates triples Node's start-up time,
          // and the helper uses no TLS.
          NODE_EXTRA_CA_CERTS: undefined,
        },
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
        serialization: 'advanced',
        windowsHide: true,
      })
    const helper = new HelperProcess(start, onChange, deadlineMs)
    const reads = pLimit(READS_AT_ONCE)
    const remote = <Name extends ShareOperation>(operation: Name, queue?: typeof reads) =>
      ((...args: unknown[]) =>
        queue ? queue(() => helper.call(operation, args)) : helper.call(operation, args)) as ShareFiles[Name]
    return {
      list: remote('list', reads),
      describeFolder: remote('describeFolder', reads),
      rightsOf: remote('rightsOf', reads),
      read: remote('read', reads),
      readEnd: remote('readEnd', reads),
      writtenAt: remote('writtenAt', reads),
      scan: remote('scan', reads),
      append: remote('append'),
      overwrite: remote('overwrite'),
      create: remote('create'),
      rename: remote('rename'),
      remove: remote('remove'),
      makeFolder: remote('makeFolder'),
      removeFolder: remote('removeFolder'),
      watch: remote('watch'),
      close: () =>
        new Promise((closed) => {
          helper.close()
          closed()
        }),
    }
  }
