// Sends the file calls on the share over a wire. It wraps Node's native binding and not `fs`, because there one call is
// one system call, whether it came from a synchronous function, a callback, a promise, a FileHandle or a stream.
const { EventEmitter } = require('node:events')
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')
const { relative, resolve, sep, toNamespacedPath } = require('node:path')

const binding = process.binding('fs')

/** What SMB sends for each entry of a listing, besides its name in UTF-16. */
const ENTRY_BYTES = 80

const sizeOf = (buffers) => buffers.reduce((sum, { byteLength }) => sum + byteLength, 0)
const namesIn = (listing) => (Array.isArray(listing[0]) ? listing[0] : listing)

const PLAIN =
  `access chmod chown close existsSync fchmod fchown fdatasync fstat fsync ftruncate futimes lchown link lstat
  mkdir open readlink realpath rename rmdir stat statfs unlink utimes`.split(/\s+/)

/** By the binding's name for a call: its name in the log, and the bytes that go up and come down. */
const CALLS = {
  ...Object.fromEntries(PLAIN.map((name) => [name, { name }])),
  openFileHandle: { name: 'open' },
  read: { name: 'read', down: Number },
  readBuffers: { name: 'read', down: Number },
  readFileUtf8: { name: 'read', down: Buffer.byteLength },
  readdir: {
    name: 'readdir',
    down: (listing) => namesIn(listing).reduce((sum, name) => sum + ENTRY_BYTES + 2 * name.length, 0),
  },
  writeBuffer: { name: 'write', up: ([, buffer, , length]) => length ?? buffer.byteLength },
  writeBuffers: { name: 'write', up: ([, buffers]) => sizeOf(buffers) },
  writeString: { name: 'write', up: ([, text]) => Buffer.byteLength(text) },
  writeFileUtf8: { name: 'write', up: ([, text]) => Buffer.byteLength(text) },
}

/** The binding gives every `stat` the same array, which the next one overwrites. */
const kept = (value) =>
  value instanceof Float64Array || value instanceof BigInt64Array ? value.slice() : value

exports.interceptCalls = (share, wire) => {
  const root = toNamespacedPath(share)
  const pathsOfDescriptors = new Map()

  /** Gives the path inside the share, with forward slashes, or undefined for anything outside it. */
  function pathOf(target) {
    if (typeof target === 'number') return pathsOfDescriptors.get(target)
    const path = toNamespacedPath(resolve(String(target)))
    return `${path}${sep}`.startsWith(`${root}${sep}`) ? relative(root, path).replaceAll(sep, '/') : undefined
  }

  function noteOpened(file, path) {
    const descriptor = file.fd ?? file
    pathsOfDescriptors.set(descriptor, path)
    if (typeof file === 'number') return
    // A FileHandle closes itself without the binding's `close`.
    const close = file.close.bind(file)
    file.close = () => {
      pathsOfDescriptors.delete(descriptor)
      return wire.carry({ name: 'close', path, up: 0, down: 0 }, () => close().then(() => 0))
    }
  }

  function overWire(real, { name, up, down }, path, args) {
    const call = { name, path, up: up?.(args) ?? 0, down: 0 }
    if (name === 'close') pathsOfDescriptors.delete(args[0])
    // An error is an answer too, and takes as long to come back.
    let outcome
    const failed = (error) => ((outcome = { error }), 0)
    const succeeded = (value) => {
      outcome = { value: kept(value) }
      if (value === undefined) return 0
      if (name === 'open') noteOpened(value, path)
      return down?.(value) ?? 0
    }
    const answer = () => {
      if (outcome.error) throw outcome.error
      return outcome.value
    }

    if (args.includes(binding.kUsePromises))
      return wire.carry(call, () => real(...args).then(succeeded, failed)).then(answer)

    const request = args.find((arg) => arg instanceof binding.FSReqCallback)
    if (request) {
      const callback = request.oncomplete.bind(request)
      const perform = () =>
        new Promise((done, refused) => {
          request.oncomplete = (error, value) => (error ? refused(error) : done(kept(value)))
          real(...args)
        }).then(succeeded, failed)
      return void wire
        .carry(call, perform)
        .then(answer)
        .then(
          (value) => process.nextTick(callback, null, value),
          (error) => process.nextTick(callback, error),
        )
    }

    wire.carrySync(call, () => {
      try {
        return succeeded(real(...args))
      } catch (error) {
        return failed(error)
      }
    })
    return answer()
  }

  for (const [key, kind] of Object.entries(CALLS)) {
    const real = binding[key]?.bind(binding)
    if (!real) continue
    binding[key] = (...args) => {
      const path = pathOf(args[0])
      return path === undefined ? real(...args) : overWire(real, kind, path, args)
    }
  }

  // A network share tells of no changes that other PCs make.
  const { watch } = fs
  const silentWatcher = () => Object.assign(new EventEmitter(), { close() {}, ref() {}, unref() {} })
  fs.watch = (path, ...rest) => (pathOf(path) === undefined ? watch(path, ...rest) : silentWatcher())
  syncBuiltinESMExports()
}
