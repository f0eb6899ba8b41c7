// Measures a large office. The stations are real, but they all run in this process and use no helper process, because
// a thousand processes do not fit on a PC. So the delay comes mostly from one CPU doing the work of a whole office.
import { mkdirSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { CHANNELS } from '../../shared/common/model/channels'
import { defaultSettings } from '../../shared/common/config/settings'
import { allowBlocking } from '../../shared/node/share/file-calls'
import { FolderShare } from '../../shared/node/share/folder-share'
import { openStation } from '../../shared/node/station/open-station'
import { median, ms, percentile, report, round, until } from './figures'

const LINES = 20

async function crowdOf(office, size, refresh, pauseMs) {
  const directory = office.path(`share-${size}`)
  mkdirSync(directory)
  const counts = { list: 0, read: 0, write: 0 }
  const KINDS = {
    list: 'list',
    read: 'read',
    readEnd: 'read',
    append: 'write',
    overwrite: 'write',
    create: 'write',
    rename: 'write',
  }
  function openShare() {
    const share = new FolderShare(directory, () => {})
    for (const [name, kind] of Object.entries(KINDS)) {
      const operation = share[name].bind(share)
      share[name] = (...args) => (counts[kind]++, operation(...args))
    }
    // As on SMB and NFS, there are no change events.
    return Object.assign(share, { watch: async () => {} })
  }

  const [saidAt, delays] = [new Map(), []]
  const heard = Array.from({ length: size }, () => [])
  const stations = []
  for (const [n, texts] of heard.entries()) {
    const listener = (event) => {
      for (const { text } of event.type === 'lines' ? event.lines : []) {
        texts.push(text)
        delays.push(performance.now() - saidAt.get(text))
      }
    }
    const config = {
      profile: office.path(`crowd-${size}/${n}`),
      settings: defaultSettings(directory, `User ${n}`),
    }
    config.settings.Refresh.value = refresh
    stations.push(await openStation({ config, openShare, version: 'bench', listener }))
    stations[n].join(1 + (n % 5))
  }
  // The stations go on the air one after another, as when people come to work.
  for (const station of stations) await station.share.goOnAir(CHANNELS)
  await until(() => stations.every((station) => station.who().length === size), 600_000)

  const [before, cpuBefore, started] = [{ ...counts }, performance.eventLoopUtilization(), performance.now()]
  for (let n = 0; n < LINES; n++) {
    const speaker = (n * 7) % size
    saidAt.set(`line ${n}`, performance.now())
    void stations[speaker].say(1 + (speaker % 5), { text: `line ${n}`, beep: false, color: false })
    await sleep(pauseMs)
  }
  await until(() => delays.length >= size * LINES, 180_000).catch(() => {})
  const seconds = (performance.now() - started) / 1000
  const rates = Object.entries(counts).map(
    ([kind, count]) => `${round((count - before[kind]) / seconds)} ${kind}s`,
  )
  const busy = Math.round(100 * performance.eventLoopUtilization(cpuBefore).utilization)
  await Promise.all(stations.map((station) => station.close()))

  const lost = heard.reduce((sum, texts) => sum + LINES - new Set(texts).size, 0)
  const doubled = heard.reduce((sum, texts) => sum + texts.length - new Set(texts).size, 0)
  report(
    `${size} stations with Refresh=${refresh}, a line every ${pauseMs / 1000} s`,
    `${lost} lost and ${doubled} doubled of ${size * LINES}`,
    'nothing lost',
    lost + doubled === 0,
  )
  report(
    '  delay',
    `median ${ms(median(delays))}, 95th percentile ${ms(percentile(delays, 0.95))}, with the CPU ${busy}% busy`,
  )
  report("  the office's operations a second", rates.join(', '))
}

export async function measure(office) {
  allowBlocking()
  await crowdOf(office, 50, 1, 1000)
  await crowdOf(office, 500, 5, 6000)
}
