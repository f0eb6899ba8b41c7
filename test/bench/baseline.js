// The simplest programs that carry a line between two processes, for comparison with cb.
// A sender reads standard input, and a reader prints.
import * as fs from 'node:fs'
import { connect } from 'node:net'
import { createInterface } from 'node:readline'

const [role, place] = process.argv.slice(2)
const ready = () => console.error('ready')
const onInput = (send) => createInterface({ input: process.stdin }).on('line', send)

let offset = 0
function printNew() {
  const [file, buffer] = [fs.openSync(place, 'r'), Buffer.alloc(4096)]
  const length = fs.readSync(file, buffer, 0, buffer.length, offset)
  fs.closeSync(file)
  offset += length
  process.stdout.write(buffer.subarray(0, length))
}

function joinIrc(nick) {
  const socket = connect(Number(place), '127.0.0.1').setNoDelay()
  socket.write(`NICK ${nick}\r\nUSER ${nick} 0 * :${nick}\r\n`)
  createInterface({ input: socket }).on('line', (line) => {
    if (line.includes(' 001 ')) ready()
    if (line.includes(' PRIVMSG ')) console.log(line)
  })
  return socket
}

const ROLES = {
  append() {
    onInput((line) => fs.appendFileSync(place, `${line}\n`, { flush: true }))
    ready()
  },
  watch: () => (fs.watch(place, printNew), ready()),
  poll: async () =>
    (await import('chokidar'))
      .watch(place, { usePolling: true, interval: 100 })
      .on('change', printNew)
      .on('ready', ready),
  'irc-reader': () => joinIrc('reader'),
  'irc-sender'() {
    const socket = joinIrc('sender')
    onInput((line) => socket.write(`PRIVMSG reader :${line}\r\n`))
  },
}
await ROLES[role]()
