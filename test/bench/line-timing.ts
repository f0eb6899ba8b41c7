// Times a line from one process's standard input to another's standard output, whatever carries it between them.
import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { on, ROOT } from '../support/office'
import { until } from './figures'

export async function timeLine({ sender, reader }, word) {
  const started = performance.now()
  sender.child.stdin.write(`${word}.\n`)
  while (!reader.stdout.includes(`${word}.`))
    await once(reader.child.stdout, 'data', { signal: AbortSignal.timeout(60_000) })
  reader.stdout = ''
  return performance.now() - started
}

/** @param pause The least and most milliseconds between lines. The pause varies, to avoid keeping step with a poll. */
export async function timeLines(pair, { count, warmUp, pause: [least, most] }) {
  const delays = []
  for (let n = 0; n < warmUp + count; n++) {
    await sleep(least + ((n * 0.618) % 1) * (most - least))
    delays.push(await timeLine(pair, `line${n}`))
  }
  return delays.slice(warmUp)
}

export async function stop({ sender, reader }) {
  for (const run of [sender, reader]) {
    run.child.kill()
    await run.ended
  }
}

export const cbPair = async (office, a, b) => ({
  reader: await office.listen('Bob', ['-c', '1'], on(b)),
  sender: office.start('Ann', ['say'], on(a)),
})

/** Starts a sender and a reader from the small programs in baseline.js. */
export async function baselinePair(office, senderArgs, readerArgs) {
  const program = [process.execPath, join(ROOT, 'test/bench/baseline.js')]
  const [reader, sender] = [readerArgs, senderArgs].map((args) => office.start('Baseline', args, { program }))
  await until(() => [reader, sender].every(({ stderr }) => stderr.includes('ready')))
  return { sender, reader }
}
