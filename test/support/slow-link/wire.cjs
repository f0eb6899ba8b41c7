// The link as one process sees it: how long a call takes, and the log. The processes share it through a local folder.
const fs = require('node:fs')
const { join } = require('node:path')

// Taken before the clock is scaled.
const { setTimeout } = globalThis

const CUT_POLL_MS = 10
const TURN_BYTES = 24

/**
 * One direction of the link. Each process appends its turns to one file, and works out from the turns before its own
 * when its bytes will have passed. That needs no lock, which a killed process would leave behind.
 */
class Queue {
  offset = 0
  freeAt = 0

  constructor(path) {
    this.path = path
  }

  /** Gives the time when a turn of this length ends. */
  join(now, ms) {
    this.file ??= fs.openSync(this.path, 'a+')
    fs.writeSync(this.file, new Float64Array([process.pid, now, ms]))
    const turn = new Float64Array(3)
    do {
      this.offset += fs.readSync(this.file, turn, 0, TURN_BYTES, this.offset)
      this.freeAt = Math.max(this.freeAt, turn[1]) + turn[2]
    } while (turn[0] !== process.pid || turn[1] !== now)
    return this.freeAt
  }
}

exports.Wire = class Wire {
  calls = 0
  freeThreads = Number(process.env.UV_THREADPOOL_SIZE ?? 4)
  waitingForThread = []

  constructor({ folder, clockFactor }) {
    this.folder = folder
    this.clockFactor = clockFactor
    this.up = new Queue(join(folder, 'up'))
    this.down = new Queue(join(folder, 'down'))
  }

  now = () => (Number(process.hrtime.bigint()) / 1e6) * this.clockFactor

  /** Makes a blocking call. `perform` does the real work, and gives the number of bytes that come back. */
  carrySync(call, perform) {
    const pause = new Int32Array(new SharedArrayBuffer(4))
    for (const step of this.steps(call)) {
      if (step === 'perform') call.down = perform()
      else Atomics.wait(pause, 0, 0, step)
    }
  }

  /** Makes a call that holds one of the pool's threads until it is answered. */
  async carry(call, perform) {
    if (this.freeThreads-- <= 0) await new Promise((go) => this.waitingForThread.push(go))
    try {
      for (const step of this.steps(call)) {
        if (step === 'perform') call.down = await perform()
        else await new Promise((go) => setTimeout(go, step))
      }
    } finally {
      this.freeThreads++
      this.waitingForThread.shift()?.()
    }
  }

  /** Yields the real milliseconds to wait, and "perform" when the request has reached the server. */
  *steps(call) {
    const id = `${process.pid}.${this.calls++}`
    this.log({ id, name: call.name, path: call.path, start: this.now() })
    try {
      yield* this.cross(this.up, call.up)
      yield 'perform'
      yield* this.cross(this.down, call.down)
    } finally {
      this.log({ id, bytes: call.up + call.down, end: this.now() })
    }
  }

  *cross(queue, bytes) {
    const { latencyMs, kbitPerSecond } = yield* this.whenConnected()
    const sentAt =
      bytes > 0 && kbitPerSecond ? queue.join(this.now(), (bytes * 8) / kbitPerSecond) : this.now()
    const arrivesAt = sentAt + latencyMs / 2
    if (arrivesAt <= this.now()) return
    yield (arrivesAt - this.now()) / this.clockFactor
    yield* this.whenConnected()
  }

  *whenConnected() {
    for (;;) {
      const state = JSON.parse(fs.readFileSync(join(this.folder, 'state.json'), 'utf8'))
      if (!state.isCut) return state
      if (state.failWith)
        throw Object.assign(new Error(`${state.failWith}: the link is cut`), { code: state.failWith })
      yield CUT_POLL_MS
    }
  }

  log(entry) {
    this.logFile ??= fs.openSync(join(this.folder, 'calls.jsonl'), 'a')
    fs.writeSync(this.logFile, `${JSON.stringify(entry)}\n`)
  }
}
