// The simulation's time. Days can pass in an instant, and the server and each PC have clocks of their own.
import { AsyncLocalStorage } from 'node:async_hooks'
import { syncBuiltinESMExports } from 'node:module'
import os from 'node:os'
import { DAY_MS } from '../../../shared/common/text/dates'

export const MINUTE_MS = 60_000
export const HOUR_MS = 60 * MINUTE_MS
export const YEAR_MS = 365 * DAY_MS

const realWall = Date.now
const realMonotonic = performance.now.bind(performance)
const realUptime = os.uptime

/** Holds the clock of the PC whose code is running. */
const running = new AsyncLocalStorage()

/** Makes each clock, and the uptime, answer for the PC that asks. Gives a function that undoes this. */
export function installPcClocks() {
  Date.now = () => realWall() + (running.getStore()?.wallOffset ?? 0)
  performance.now = () => realMonotonic() + (running.getStore()?.monotonicOffset ?? 0)
  os.uptime = () => realUptime() + (running.getStore()?.skipped ?? 0) / 1000
  syncBuiltinESMExports()
  return () => {
    Date.now = realWall
    delete performance.now
    os.uptime = realUptime
    syncBuiltinESMExports()
    running.disable()
  }
}

/** Runs `work`, and all that it starts, by the machine's own clocks. */
export const onRealClock = (work) => running.run(undefined, work)

export class WorldTime {
  /** How much time has been skipped so far. */
  skipped = 0
  /** How far the file server's clock is ahead. */
  serverError = 0

  /** The true time. */
  now = () => realWall() + this.skipped

  /** Gives the time that the server would have put on a file, from the time that the real disk put on it. */
  onServer = (realTime) => realTime + this.skipped + this.serverError
}

export class PcClock {
  /** How far this PC's clock is ahead. */
  error = 0
  skippedBeforeSleep = undefined
  /** The sleep that the monotonic clock has missed. */
  uncounted = 0

  /** @param countsSleep Whether the monotonic clock runs during sleep, as it does on Windows but not on Linux. */
  constructor(time, countsSleep) {
    Object.assign(this, { time, countsSleep })
  }

  /** Runs `work`, and all that it starts, by this clock. */
  run = (work) => running.run(this, work)

  /** A sleeping PC learns how much time has been skipped only when it wakes. */
  get skipped() {
    return this.skippedBeforeSleep ?? this.time.skipped
  }

  get wallOffset() {
    return this.skipped + this.error
  }

  get monotonicOffset() {
    return this.skipped - this.uncounted
  }

  sleep() {
    this.skippedBeforeSleep = this.time.skipped
  }

  wake() {
    if (!this.countsSleep) this.uncounted += this.time.skipped - this.skipped
    this.skippedBeforeSleep = undefined
  }
}
