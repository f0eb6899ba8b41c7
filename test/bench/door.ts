// Measures how fast the door passes a line to many callers, beside a bare TCP relay.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { doorFor } from '../support/door'
import { median, ms, percentile, report, round, until } from './figures'

const [CALLERS, LINES, PAUSE_MS] = [200, 400, 25]

const BARE_SERVER = `
  const all = new Set()
  const server = require('net').createServer((socket) => {
    all.add(socket.setNoDelay().on('error', () => {}).on('data', (line) => all.forEach((each) => each.write(line))))
    socket.write('job')
  })
  server.listen(0, '127.0.0.1', () => console.log(server.address().port))`

/**
 * Gives the time that each line took to reach the last caller. One extra caller never reads, and must not slow the
 * rest.
 */
async function timeLines(office, port, isDoor) {
  const [sentAt, counts, delays] = [[], [], []]
  const sockets = []
  for (let n = 0; n <= CALLERS; n++) {
    const socket = connect(port, '127.0.0.1').setNoDelay().setEncoding('latin1')
    office.cleanUps.push(() => socket.destroy())
    if (isDoor) socket.write(`Caller${n}\r\n`)
    for (let text = ''; !text.includes('job');) text += (await once(socket, 'data'))[0]
    sockets.push(socket)
  }
  sockets.pop().pause()
  for (const socket of sockets) {
    socket.on('data', (text) => {
      for (const [, n] of text.matchAll(/<(\d+)>/g))
        if ((counts[n] = (counts[n] ?? 0) + 1) === CALLERS) delays.push(performance.now() - sentAt[n])
    })
  }
  await sleep(2000)
  for (let n = 0; n < LINES; n++) {
    sentAt[n] = performance.now()
    sockets[n % CALLERS].write(`a line of ordinary length, as people type them <${n}>\r\n`)
    await sleep(PAUSE_MS)
  }
  await until(() => delays.length === LINES)
  return delays
}

export async function measure(office) {
  const bare = office.start('Bare', ['-e', BARE_SERVER], { program: [process.execPath] })
  await until(() => bare.stdout !== '')
  const baseline = await timeLines(office, Number(bare.stdout), false)
  const door = await doorFor(office, { args: ['--callers', String(CALLERS + 1)] })
  const delays = await timeLines(office, door.port, true)
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${door.run.child.pid}/status`, 'utf8'))
  const figures = (values) => `median ${ms(median(values))}, 95th percentile ${ms(percentile(values, 0.95))}`
  report(
    `A line to all of ${CALLERS} callers`,
    `${figures(delays)}; a bare TCP relay ${figures(baseline)}; none of ${LINES} lost`,
  )
  report('  peak memory of the door', `${round(kilobytes / 1024)} MB`)
}
