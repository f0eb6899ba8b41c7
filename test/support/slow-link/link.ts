// A simulated network link between one PC and the share. Give `link.env` to each program of that PC.
import { closeSync, fstatSync, mkdtempSync, openSync, readSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { jsonLines, ROOT } from '../office'

/** Gives the longest chain of calls of which each starts after the one before has ended. */
function longestChain(calls) {
  const chain = []
  for (const call of calls.toSorted((a, b) => a.end - b.end || 0))
    if (call.start >= (chain.at(-1)?.end ?? -Infinity)) chain.push(call)
  return chain
}

/** One row for each call: when it started, how long it took, and what it was. */
export const describeCalls = (calls) =>
  calls
    .map(({ start, end, name, path, bytes }) => {
      const times = [start - calls[0].start, end - start].map((ms) => ms.toFixed(0).padStart(6))
      return `${times.join(' ')}  ${name} ${path}${bytes > 0 ? ` (${bytes} bytes)` : ''}`
    })
    .join('\n')

/**
 * Each call takes `latencyMs`, and its bytes wait their turn at `kbitPerSecond` in each direction (0 is no limit).
 * With a `clockFactor`, the link and the programs' timers and `performance.now()` run that many times as fast. All
 * times here are on that clock.
 */
export function slowLink(
  office,
  { latencyMs = 0, kbitPerSecond = 0, clockFactor = 1, share = office.share } = {},
) {
  const folder = mkdtempSync(office.path('link-'))
  const state = {}
  /** Changes `latencyMs` or `kbitPerSecond`, also for the programs that are running. */
  const set = (changes) =>
    renameSync(
      office.write(join(folder, 'state.tmp'), JSON.stringify(Object.assign(state, changes))),
      join(folder, 'state.json'),
    )
  set({ latencyMs, kbitPerSecond })

  const calls = new Map()
  let offset = 0
  function readLog() {
    const file = openSync(join(folder, 'calls.jsonl'), 'a+')
    const bytes = Buffer.alloc(fstatSync(file).size - offset)
    readSync(file, bytes, 0, bytes.length, offset)
    closeSync(file)
    offset += bytes.lastIndexOf('\n') + 1
    for (const entry of jsonLines(bytes.toString()))
      calls.set(entry.id, { bytes: 0, end: Infinity, ...calls.get(entry.id), ...entry })
    return [...calls.values()]
  }

  return {
    env: {
      NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'test/support/slow-link/preload.cjs'))}`,
      SLOW_LINK: JSON.stringify({ folder, share, clockFactor }),
    },
    set,
    /** Calls hang until `restore`, or fail with the code `failWith`. A call that was under way may still have its effect. */
    cut: (failWith = undefined) => set({ isCut: true, failWith }),
    restore: () => set({ isCut: false }),
    now: () => (Number(process.hrtime.bigint()) / 1e6) * clockFactor,
    /**
     * Counts the calls that started between two times. A call is `{ name, path, bytes, start, end }`. Its path is inside
     * the share, and its end is Infinity until it is answered.
     */
    count(from = 0, to = Infinity, isWanted = () => true) {
      const log = readLog().filter((call) => call.start >= from && call.start <= to && isWanted(call))
      const chain = longestChain(log)
      return { calls: log.length, inARow: chain.length, log, chain }
    },
  }
}
