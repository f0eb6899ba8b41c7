import { spawn } from 'node:child_process'
import { dirname } from 'node:path'
import { CARDS_FOLDER, PRIVATE_FOLDER } from '../../common/format/share-paths'
import { envWithoutSecrets } from '../util/run-program'
import { HelperProcess, type LinkState } from './helper-process'
import { OVERFLOW_READS_AT_ONCE, ReadQueue, READS_AT_ONCE } from './read-queue'
import type { ShareOperation, OpenShare, ShareFiles } from './share'

const DEADLINE_MS = 8000

/** These folders gain thousands of names over the years. One listing of them can outlast a deadline on a slow link. */
const LARGE_FOLDERS = [PRIVATE_FOLDER, CARDS_FOLDER]
const DEADLINES_FOR_LARGE_FOLDER = 4

const THREADS_FOR_WRITES = 2

const startHelper = (args: string[], threads: number) =>
  spawn(process.execPath, args, {
    cwd: dirname(process.execPath),
    env: {
      ...envWithoutSecrets(),
      ELECTRON_RUN_AS_NODE: '1',
      UV_THREADPOOL_SIZE: String(threads),
      // Offices set this variable for their proxy. Loading the certificates triples Node's start-up time,
      // and the helper uses no TLS.
      NODE_EXTRA_CA_CERTS: undefined,
    },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    windowsHide: true,
  })

/**
 * Gives a function that opens a share whose calls are all made in helper processes.
 * @param script The path of the script that is built from helper-main.ts.
 */
export const helperShare =
  (script: string, deadlineMs = DEADLINE_MS): OpenShare =>
  (directory, onChange) => {
    const link: LinkState = { answeredAt: -Infinity, isSlow: false }
    const helperWith = (threads: number) =>
      new HelperProcess(() => startHelper([script, directory], threads), link, onChange)
    const main = helperWith(READS_AT_ONCE + THREADS_FOR_WRITES)
    const overflow = helperWith(OVERFLOW_READS_AT_ONCE)
    const reads = new ReadQueue({ main, overflow }, link)

    const deadlineFor = (operation: ShareOperation, [path]: unknown[]) =>
      operation === 'list' && LARGE_FOLDERS.includes(String(path))
        ? DEADLINES_FOR_LARGE_FOLDER * deadlineMs
        : deadlineMs
    const queued = <Name extends ShareOperation>(operation: Name) =>
      ((...args: unknown[]) =>
        reads.add((helper) => helper.call(operation, args, deadlineFor(operation, args)))) as ShareFiles[Name]
    const direct = <Name extends ShareOperation>(operation: Name) =>
      ((...args: unknown[]) => main.call(operation, args, deadlineMs)) as ShareFiles[Name]
    return {
      list: queued('list'),
      describeFolder: queued('describeFolder'),
      versionOf: queued('versionOf'),
      rightsOf: queued('rightsOf'),
      read: queued('read'),
      readEnd: queued('readEnd'),
      writtenAt: queued('writtenAt'),
      scan: queued('scan'),
      append: direct('append'),
      writeAt: direct('writeAt'),
      overwrite: direct('overwrite'),
      create: direct('create'),
      rename: direct('rename'),
      remove: direct('remove'),
      makeFolder: direct('makeFolder'),
      removeFolder: direct('removeFolder'),
      watch: direct('watch'),
      close() {
        main.close()
        overflow.close()
        return Promise.resolve()
      },
    }
  }
