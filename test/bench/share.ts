// Measures delays and requests on a real SMB or NFS share. It runs inside test/support/on-real-share.
import { execFileSync } from 'node:child_process'
import { mkdirSync, renameSync, watch, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { cardPath } from '../../shared/common/format/share-paths'
import { markerName } from '../../shared/common/format/marker'
import { composeBody, recordIdOf, signRecord } from '../../shared/node/crypto/signed-records'
import { identityOf } from '../../shared/node/crypto/identity'
import { TIMING } from '../../shared/node/station/core/timing'
import { untilNextHeartbeat } from '../../shared/node/station/send/own-marker'
import { on } from '../support/office'
import { writerFor } from '../support/writer'
import { median, ms, report, round, times } from './figures'
import { baselinePair, cbPair, stop, timeLine, timeLines } from './line-timing'

const IDLE_SECONDS = 60
const requests = () => Number(execFileSync('share-requests'))

function newFolder(name) {
  const [a, b, disk] = ['A', 'B', 'SERVER'].map((view) => join(process.env[`SHARE_${view}`], name))
  mkdirSync(disk)
  return { a, b, disk }
}

async function conversation(office, kind) {
  const { a, b, disk } = newFolder('conversation')
  writeFileSync(join(disk, 'baseline.txt'), '', { mode: 0o666 })
  const polling = await baselinePair(
    office,
    ['append', join(a, 'baseline.txt')],
    ['poll', join(b, 'baseline.txt')],
  )
  const bare = median(await timeLines(polling, { count: 11, warmUp: 1, pause: [200, 800] }))
  await stop(polling)

  const pair = await cbPair(office, a, b)
  const [before, started] = [requests(), performance.now()]
  const ours = median(await timeLines(pair, { count: 41, warmUp: 5, pause: [200, 800] }))
  const rate = ((requests() - before) / (performance.now() - started)) * 1000
  await stop(pair)
  report(
    `${kind}: a line in conversation, median`,
    `${ms(ours)}, ${times(bare / ours)} sooner than chokidar polling (${ms(bare)})`,
    'at least 5×',
    bare >= 5 * ours,
  )
  report(`${kind}: requests of that sender and reader`, `${round(rate)} a second`)
}

/** A listener that has heard nothing yet polls as slowly as it would after a long silence. */
async function firstLine(office, kind) {
  const { a, b, disk } = newFolder('silence')
  const sender = office.start('Ann', ['say'], on(a))
  const delays = []
  for (let trial = 0; trial < 8; trial++) {
    const reader = await office.listen('Bob', ['-c', '1'], on(b))
    await sleep(2000 + trial * 143)
    let announcedAt
    const watcher = watch(join(disk, 'on-air'), (_event, name) => {
      if (name.endsWith(`.01${trial + 1}`)) announcedAt ??= performance.now()
    })
    await timeLine({ sender, reader }, `first${trial}`)
    delays.push(performance.now() - announcedAt)
    watcher.close()
    reader.child.kill()
    await reader.ended
  }
  sender.child.kill()
  const worst = Math.max(...delays)
  report(
    `${kind}: the first line after silence, from its marker's rename on the server`,
    `median ${ms(median(delays))}, worst ${ms(worst)}`,
    'within 1 s',
    worst <= 1000,
  )
}

/**
 * Fakes colleagues who have each said something today. Their markers are renamed on the server's own disk, so their
 * heartbeats add nothing to the count of requests. Gives a function that stops the heartbeats.
 */
function colleagues(disk, count) {
  for (const folder of ['on-air', 'stations']) mkdirSync(join(disk, folder))
  const beats = Array.from({ length: count }, (_, n) => {
    const [identity, station, channel] = [identityOf(), n.toString(16).padStart(16, '0'), 1 + (n % 5)]
    const body = composeBody(identity, { kind: 'card', handle: `User ${n}`, channels: [channel] })
    writeFileSync(
      join(disk, ...cardPath(station)),
      signRecord(identity, body, { station, seq: 0, time: Date.now() }),
    )
    const writer = writerFor({ share: disk }, `User ${n}`, station)
    writer.append(writer.record('good morning', { channel }), writer.fileFor(Date.now(), channel))
    const path = () =>
      join(
        disk,
        'on-air',
        markerName({
          station,
          onAir: true,
          time: Date.now(),
          card: recordIdOf(body).slice(0, 6),
          written: new Map([[channel, 1]]),
        }),
      )
    let current = path()
    writeFileSync(current, '')
    return () => renameSync(current, (current = path()))
  })
  // Each beats when a real station would.
  const context = { clock: Date, timing: TIMING }
  const timers = []
  const schedule = (beat, n) =>
    (timers[n] = setTimeout(() => (beat(), schedule(beat, n)), untilNextHeartbeat(context)))
  beats.forEach(schedule)
  return () => timers.forEach(clearTimeout)
}

async function idleRequests(office, stations) {
  const { b, disk } = newFolder(`idle-${stations}`)
  const stopBeating = colleagues(disk, stations - 1)
  const listener = await office.listen('Bob', [], on(b))
  await sleep(3000)
  const before = requests()
  await sleep(IDLE_SECONDS * 1000)
  const rate = (requests() - before) / IDLE_SECONDS
  listener.child.kill()
  await listener.ended
  stopBeating()
  return rate
}

export async function measure(office, name) {
  const kind = name.toUpperCase()
  await conversation(office, kind)
  await firstLine(office, kind)
  const [few, many] = [await idleRequests(office, 5), await idleRequests(office, 500)]
  report(`${kind}: requests of an idle station among 5`, `${round(few)} a second`, 'at most 10', few <= 10)
  report(`${kind}: among 500`, `${round(many)} a second, ${times(many / few)}`, 'at most 2×', many <= 2 * few)
}
