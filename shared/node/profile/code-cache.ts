// Keeps what V8 has compiled of the built program in the profile, so that the next start need not compile it again.
// Node has such a cache of its own only from version 22.
import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { Script } from 'node:vm'
import { MANIFEST_FILE } from '../../common/format/share-paths'

/** By this time a program that keeps running has started. Later, V8 drops the code of functions that ran only once. */
const STARTED_MS = 5000

const DIGEST_BYTES = 20
const HEADER_BYTES = DIGEST_BYTES + 4

/** The compiled code of each file, by a digest of that file's source. */
type CompiledCode = Map<string, Buffer>

/** This finds damage and changes. It is no defence against someone who can write to the profile. */
const digestOf = (bytes: Buffer): Buffer => createHash('sha1').update(bytes).digest()

/** A cache file has the digest of the rest, and then for each source its digest, its code's length and its code. */
function encode(compiled: CompiledCode): Buffer {
  const entries = [...compiled].flatMap(([source, code]) => {
    const header = Buffer.alloc(HEADER_BYTES, source, 'hex')
    header.writeUInt32LE(code.length, DIGEST_BYTES)
    return [header, code]
  })
  const body = Buffer.concat(entries)
  return Buffer.concat([digestOf(body), body])
}

function decode(bytes: Buffer): CompiledCode {
  const compiled: CompiledCode = new Map()
  // V8 checks only its own version and flags, and the source's length. Damaged code would crash it.
  if (!digestOf(bytes.subarray(DIGEST_BYTES)).equals(bytes.subarray(0, DIGEST_BYTES))) return compiled
  for (let at = DIGEST_BYTES; at < bytes.length;) {
    const end = at + HEADER_BYTES + bytes.readUInt32LE(at + DIGEST_BYTES)
    compiled.set(bytes.toString('hex', at, at + DIGEST_BYTES), bytes.subarray(at + HEADER_BYTES, end))
    at = end
  }
  return compiled
}

/** Under sudo the profile may be another user's. We must not run their code, nor leave them files of ours. */
const isOurs = (path: string): boolean => !process.getuid || fs.statSync(path).uid === process.getuid()

/** Anyone may write to a shared folder, and Windows does not tell us who owns a file. */
const isInShare = (folder: string): boolean =>
  fs.existsSync(join(folder, MANIFEST_FILE)) || (folder !== dirname(folder) && isInShare(dirname(folder)))

function read(path: string): CompiledCode {
  try {
    if (isOurs(dirname(path)) && isOurs(path)) return decode(fs.readFileSync(path))
  } catch {
    // Without the cache, the start only takes longer.
  }
  return new Map()
}

function write(path: string, scripts: ReadonlyMap<string, Script>): void {
  const folder = dirname(path)
  try {
    // This throws if there is no profile, so a command that needs none does not make one.
    if (!isOurs(dirname(folder))) return
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 })
    const compiled = new Map([...scripts].map(([source, script]) => [source, script.createCachedData()]))
    // The file is written in place. If programs write and read it at once, its digest shows that, and a later run mends it.
    fs.writeFileSync(path, encode(compiled), { mode: 0o600 })
  } catch {
    // The next run tries again.
  }
}

/**
 * From now on, loads the files beside this one through a cache. Call it in an entry point, and then `import()` the rest.
 * @param use Names the cache. V8 compiles only the functions that run, so each use of the program has its own.
 */
export function useCodeCache(profile: string, use: string): void {
  if (isInShare(profile)) return
  const isElectron = 'electron' in process.versions
  const runtime = isElectron ? 'electron' : `node-${parseInt(process.versions.node)}`
  const path = join(profile, 'code-cache', `${use}.${runtime}`)
  const cached = read(path)
  const scripts = new Map<string, Script>()
  let isStale = false

  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Node 20 has no other hook into require().
  const loaders = createRequire(__filename).extensions
  const loadAsUsual = loaders['.js']
  loaders['.cjs'] = (module, file): unknown => {
    if (dirname(file) !== __dirname) return loadAsUsual(module, file)
    const source = fs.readFileSync(file)
    // Code from a cache cannot import an ES module, as the door does.
    if (source.includes('import(')) return loadAsUsual(module, file)
    const key = digestOf(source).toString('hex')
    const script = new Script(
      `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`,
      { filename: file, cachedData: cached.get(key) },
    )
    scripts.set(key, script)
    isStale ||= script.cachedDataRejected !== false
    const run = script.runInThisContext() as (...args: unknown[]) => unknown
    return run.call(module.exports, module.exports, createRequire(file), module, file, __dirname)
  }

  const save = () => {
    process.off('exit', save)
    if (isStale) write(path, scripts)
  }
  process.on('exit', save)
  setTimeout(save, STARTED_MS).unref()
}
