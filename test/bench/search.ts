// Measures a search of a long history beside grep, and the memory that a large attachment needs.
import { randomBytes } from 'node:crypto'
import { appendFileSync, readFileSync } from 'node:fs'
import { on } from '../support/office'
import { childrenOf } from '../support/processes'
import { median, ms, report, round, times } from './figures'
import { twoYears } from './history'

const ROUNDS = 7

async function search(office) {
  const share = twoYears()
  const runs = {
    grep: () =>
      office.cb('Ann', ['-ri', 'zeppelin', share], { program: ['grep'], env: { LC_ALL: 'C.UTF-8' } }),
    ours: () => office.cb('Ann', ['history', '--search', 'zeppelin'], on(share)),
  }
  const [samples, counts] = [{ grep: [], ours: [] }, new Set()]
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, run] of Object.entries(runs)) {
      const started = performance.now()
      counts.add((await run()).stdout.split('\n').length - 1)
      samples[name].push(performance.now() - started)
    }
  }
  if (counts.size !== 1) throw new Error(`The two found different numbers of lines: ${[...counts]}`)
  const [grep, ours] = Object.values(samples).map((values) => median(values.slice(1)))
  report(
    `Search of 1,000,000 lines for ${[...counts]}`,
    `${ms(ours)}, ${times(ours / grep)} grep -ri (${ms(grep)})`,
    'at most 3×',
    ours <= 3 * grep,
  )
}

/** Gives the peak memory of cb and its helper process together, in megabytes. */
async function peakMemory(office, args) {
  const run = office.start('Ann', args, { env: { CBPASSWORD: 'convoy' } })
  const peaks = new Map()
  const timer = setInterval(() => {
    for (const pid of [run.child.pid, ...childrenOf(run.child.pid, 'share-helper')]) {
      try {
        peaks.set(pid, Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024)
      } catch {
        // The process has just ended.
      }
    }
  }, 30)
  const [status] = await run.ended
  clearInterval(timer)
  if (status !== 0) throw new Error(run.stderr)
  return [...peaks.values()].reduce((sum, peak) => sum + peak, 0)
}

async function attachments(office) {
  const peaks = []
  for (const megabytes of [50, 200]) {
    const name = `${megabytes}.bin`
    for (let n = 0; n < megabytes; n++) appendFileSync(office.path(name), randomBytes(1024 * 1024))
    peaks.push([
      await peakMemory(office, ['say', '--file', name]),
      await peakMemory(office, ['save', name, 'saved']),
    ])
  }
  for (const [at, what] of ['Sending', 'Saving'].entries()) {
    const [small, large] = peaks.map((pair) => pair[at])
    report(
      `${what} a scrambled file of 50 and of 200 MB, peak memory`,
      `${round(small)} and ${round(large)} MB`,
      'within 20%',
      large <= 1.2 * small,
    )
  }
}

export async function measure(office) {
  await search(office)
  await attachments(office)
}
