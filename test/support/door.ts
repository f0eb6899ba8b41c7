// A real door on loopback, and callers who speak just enough telnet.
import { once } from 'node:events'
import { connect } from 'node:net'
import { identityOf, loadStoredIdentity } from '../../shared/node/crypto/identity'
import { Terminal, Transcript } from './terminal'

export const fingerprintIn = async (profile) =>
  identityOf(await loadStoredIdentity(profile, () => {})).fingerprint

class TelnetClient extends Transcript {
  bytes = Buffer.alloc(0)

  constructor(office, port) {
    super()
    this.socket = connect(port, '127.0.0.1').on('error', () => {})
    this.ended = once(this.socket, 'close').catch(() => {})
    this.socket.on('data', (chunk) => (this.bytes = Buffer.concat([this.bytes, chunk])))
    office.cleanUps.push(() => this.socket.destroy())
  }

  get text() {
    const withoutCommands = this.bytes
      .toString('latin1')
      .replace(/\xff[\xfb-\xfe].|\xff\xfa.*?\xff\xf0/gs, '')
    return Buffer.from(withoutCommands, 'latin1').toString().replaceAll('\r\n', '\n')
  }

  type(keys) {
    this.socket.write(keys)
  }
}

async function logIn(line, name, password) {
  await line.sees('Name:')
  if (password) await line.answers(name, 'Password:')
  await line.answers(password ?? name, /You are .*, job \d+/)
  return line
}

export async function doorFor(
  office,
  {
    accounts = '/Chair:gavel:*:*\n*:*:*:*',
    leaders = [],
    isListed = false,
    args = [],
    room = 'room',
    env = {},
  } = {},
) {
  await office.cb('Admin', ['door', '--setup', '--dir', room])
  office.write(`${room}/mcm-accts`, accounts)
  const key = await fingerprintIn(office.path(room, 'profile'))
  const listed = [...leaders, ...(isListed ? [key] : [])]
  if (listed.length > 0) office.write('CB_SITE.CFG', `Leaders=${listed.join(', ')}`)
  const run = office.start('Admin', ['door', '--port', '0', '--dir', room, ...args], { env })
  while (!/port \d+/.test(run.stderr)) {
    await Promise.race([once(run.child.stderr, 'data'), run.ended])
    if (run.child.exitCode !== null) throw new Error(`cb door ended: ${run.stderr}`)
  }
  const port = Number(/port (\d+)/.exec(run.stderr)[1])
  const dial = () => new TelnetClient(office, port)
  return {
    run,
    key,
    port,
    dial,
    call: (name, password = undefined) => logIn(dial(), name, password),
    /** Calls with the real telnet program, in a pseudo-terminal. */
    telnet: (name, password = undefined, options = {}) =>
      logIn(new Terminal(office, name, `telnet 127.0.0.1 ${port}`, options), name, password),
  }
}
