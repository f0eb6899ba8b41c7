// The system calls of the share. On a quick one, the trips to Node's thread pool and back take longer than the calls
// themselves, so the helper makes them directly. On a slow one it uses the pool, and has several on the wire at once.
import * as fs from 'node:fs'
import { promisify } from 'node:util'

const QUICK_MS = 2

let mayBlock = false
let averageMs = QUICK_MS

/** Only for a process that has nothing else to do, and that is killed if it hangs. */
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
      return mayBlock && averageMs < QUICK_MS ? direct(...args) : await pooled(...args)
    } finally {
      // Capped, so that one slow sync does not count for a hundred calls.
      averageMs = 0.9 * averageMs + 0.1 * Math.min(performance.now() - startedAt, 5 * QUICK_MS)
    }
  }
}

const pooledRead = promisify(fs.read)

export const open = directOrPooled<[string, number, number?], number>(fs.openSync, promisify(fs.open))
export const close = directOrPooled<[number], unknown>(fs.closeSync, promisify(fs.close))
export const fstat = directOrPooled<[number], fs.Stats>(fs.fstatSync, promisify(fs.fstat))
export const ftruncate = directOrPooled<[number], unknown>(fs.ftruncateSync, promisify(fs.ftruncate))
export const fsync = directOrPooled<[number], unknown>(fs.fsyncSync, promisify(fs.fsync))
export const stat = directOrPooled<[string], fs.Stats>(fs.statSync, fs.promises.stat)
export const lstat = directOrPooled<[string], fs.Stats>(fs.lstatSync, fs.promises.lstat)
export const rename = directOrPooled(fs.renameSync, fs.promises.rename)
export const writeAll = directOrPooled<[number, string | Uint8Array], unknown>(
  fs.writeFileSync,
  promisify(fs.writeFile),
)

export const readAt = directOrPooled(
  (file: number, into: Buffer, offset: number) => fs.readSync(file, into, 0, into.length, offset),
  async (file, into, offset) => (await pooledRead(file, into, 0, into.length, offset)).bytesRead,
)

export const entriesOf = directOrPooled(
  (path: string) => fs.readdirSync(path, { withFileTypes: true }),
  (path) => fs.promises.readdir(path, { withFileTypes: true }),
)
