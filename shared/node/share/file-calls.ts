// The system calls that are made on the share. On a quick share, the trip to Node's thread pool and back
// takes longer than the call itself, so the helper process makes blocking calls. On a slow share it uses the
// pool, so that several calls can be under way at once.
import * as fs from 'node:fs'
import { promisify } from 'node:util'

const QUICK_MS = 2

/** A call this long may have been a piece of a transfer. The next one must not block the calls beside it. */
const LONG_MS = 100
const LONG_CALL_MEMORY_MS = 2000

let mayBlock = false
let averageMs = QUICK_MS
let longCallAt = -Infinity

/** The margin is for a busy PC, on which the trip to the thread pool alone can take `QUICK_MS`. */
export const isSlowShare = (): boolean => averageMs > 1.5 * QUICK_MS

/** Allows blocking calls. This is only for a process that has nothing else to do, and that is killed if it hangs. */
export function allowBlocking(): void {
  mayBlock = true
}

function directOrPooled<Args extends unknown[], Result>(
  direct: (...args: Args) => Result,
  pooled: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    const startedAt = performance.now()
    try {
      const isQuick = averageMs < QUICK_MS && startedAt - longCallAt > LONG_CALL_MEMORY_MS
      return mayBlock && isQuick ? direct(...args) : await pooled(...args)
    } finally {
      const endedAt = performance.now()
      if (endedAt - startedAt > LONG_MS) longCallAt = endedAt
      // Each sample is capped, so that one slow sync does not outweigh a hundred quick calls.
      averageMs = 0.9 * averageMs + 0.1 * Math.min(endedAt - startedAt, 5 * QUICK_MS)
    }
  }
}

const [pooledRead, pooledWrite] = [promisify(fs.read), promisify(fs.write)]

export const open = directOrPooled<[string, number, number?], number>(fs.openSync, promisify(fs.open))
export const close = directOrPooled<[number], unknown>(fs.closeSync, promisify(fs.close))
export const fstat = directOrPooled<[number], fs.Stats>(fs.fstatSync, promisify(fs.fstat))
export const ftruncate = directOrPooled<[number], unknown>(fs.ftruncateSync, promisify(fs.ftruncate))
export const fsync = directOrPooled<[number], unknown>(fs.fsyncSync, promisify(fs.fsync))
export const stat = directOrPooled<[string], fs.Stats>(fs.statSync, fs.promises.stat)
export const lstat = directOrPooled<[string], fs.Stats>(fs.lstatSync, fs.promises.lstat)
export const rename = directOrPooled(fs.renameSync, fs.promises.rename)
export const writeAll = directOrPooled<[number, string], unknown>(fs.writeFileSync, promisify(fs.writeFile))

export const readAt = directOrPooled(
  (file: number, into: Buffer, offset: number) => fs.readSync(file, into, 0, into.length, offset),
  async (file, into, offset) => (await pooledRead(file, into, 0, into.length, offset)).bytesRead,
)

/** Gives how many of the bytes were written. */
export const writeAt = directOrPooled(
  (file: number, bytes: Uint8Array, offset: number) => fs.writeSync(file, bytes, 0, bytes.length, offset),
  async (file, bytes, offset) => (await pooledWrite(file, bytes, 0, bytes.length, offset)).bytesWritten,
)

export const entriesOf = directOrPooled(
  (path: string) => fs.readdirSync(path, { withFileTypes: true }),
  (path) => fs.promises.readdir(path, { withFileTypes: true }),
)
