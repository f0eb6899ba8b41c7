// Measures how long a line takes on the local disk, beside a bare append and an IRC server.
import { once } from 'node:events'
import { watch } from 'node:fs'
import { createServer } from 'node:net'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { median, ms, report, times, until } from './figures'
import { baselinePair, cbPair, stop, timeLine, timeLines } from './line-timing'

const PLAN = { count: 300, warmUp: 100, pause: [10, 20] }

async function startIrcServer(office) {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  const config = office.write(
    'ngircd.conf',
    `[Global]\nName=irc.test\nInfo=bench\nListen=127.0.0.1\nPorts=${port}\nMotdPhrase=bench\n[Limits]\nMaxPenaltyTime=0\n[Options]\nDNS=no\nIdent=no\nPAM=no\n`,
  )
  const server = office.start('Server', ['-n', '-f', config], { program: ['ngircd'] })
  await until(() => server.stdout.includes('ready'))
  return String(port)
}

/** Reports when each step of sending a line showed on the disk. Watching costs time, so this is a separate run. */
async function reportSteps(office) {
  const pair = await cbPair(office, office.share, office.share)
  await timeLines(pair, { ...PLAN, count: 0 })
  const steps = {
    'in the outbox': [join(office.profile('Ann'), 'outbox'), /json$/],
    appended: [dirname(office.messageFiles().at(-1)), /jsonl$/],
    'marker renamed': [join(office.share, 'on-air'), /\.off\./],
  }
  let [started, seen] = [0, {}]
  const note = (step) => (seen[step] ??= performance.now() - started)
  const watchers = Object.entries(steps).map(([step, [folder, name]]) =>
    watch(folder, (_event, changed) => name.test(changed) && note(step)),
  )
  const samples = []
  for (let n = 0; n < PLAN.count; n++) {
    await sleep(PLAN.pause[1])
    ;[started, seen] = [performance.now(), {}]
    await timeLine(pair, `step${n}`)
    note('printed')
    samples.push(seen)
  }
  for (const watcher of watchers) watcher.close()
  report(
    '  its way',
    Object.keys(seen)
      .map((step) => `${step} at ${ms(median(samples.map((sample) => sample[step])))}`)
      .join(', '),
  )
}

export async function measure(office) {
  const medianOf = async (pair) => median(await timeLines(pair, PLAN).finally(() => stop(pair)))
  const [file, port] = [office.write('baseline.txt', ''), await startIrcServer(office)]
  const bare = await medianOf(await baselinePair(office, ['append', file], ['watch', file]))
  const irc = await medianOf(await baselinePair(office, ['irc-sender', port], ['irc-reader', port]))
  const ours = await medianOf(await cbPair(office, office.share, office.share))
  const figure = `${ms(ours)}, ${times(ours / bare)} append + sync + watch + read (${ms(bare)}); ngircd ${ms(irc)}`
  report('A line on the local disk, median', figure, 'at most 7×', ours <= 7 * bare)
  await reportSteps(office)
}
