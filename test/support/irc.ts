// Real IRC servers on the loopback address, and clients to talk to there.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import which from 'which'
import { cbCommand, PATIENCE_MS, Terminal, Transcript } from './terminal'

/** Debian's packages may be installed or only unpacked, so their modules are found from where the program is. */
const modulesOf = (program) => join(which.sync(program), '../../lib', program)

async function freePorts(count) {
  const probes = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'))
  await Promise.all(probes.map((probe) => once(probe, 'listening')))
  const ports = probes.map((probe) => probe.address().port)
  await Promise.all(probes.map((probe) => once(probe.close(), 'close')))
  return ports
}

export async function outputHas(run, wanted) {
  for (const start = performance.now(); !wanted.test(run.stdout + run.stderr); await sleep(15)) {
    if (run.child.exitCode !== null || performance.now() - start > 2 * PATIENCE_MS)
      throw new Error(`Never saw ${wanted} in:\n${run.stdout}${run.stderr}`)
  }
}

const SERVERS = {
  ngircd: {
    ready: /ready/,
    command: (file) => ['ngircd', '-n', '-f', file],
    config: ({ port, tlsPort, folder, password, tls }) => `
      [Global]\nName=irc.test\nInfo=A test\nListen=127.0.0.1\nPorts=${port}\nMotdPhrase=Have a nice day\nPassword=${password}
      AdminInfo1=Nobody\nAdminInfo2=Nowhere\nAdminEMail=admin@irc.test
      [Limits]\nMaxPenaltyTime=0\nMaxConnectionsIP=0\nMaxNickLength=16
      [Options]\nDNS=no\nIdent=no\nPAM=no
      [Operator]\nName=root\nPassword=toor
      ${tls ? `[SSL]\nPorts=${tlsPort}\nCertFile=${folder}/cert.pem\nKeyFile=${folder}/key.pem` : ''}`,
  },
  inspircd: {
    ready: /now running/,
    command: (file) => ['inspircd', '--nofork', '--nopid', '--nolog', '--runasroot', `--config=${file}`],
    config: ({ port, linkPort, folder, password }) => `
      <server name="irc.test" description="A test" network="Test"> <admin name="Nobody" email="admin@irc.test">
      <path moduledir="${modulesOf('inspircd')}/modules" datadir="${folder}" logdir="${folder}"> <dns server="127.0.0.1" timeout="1">
      <bind address="127.0.0.1" port="${port}" type="clients"> <bind address="127.0.0.1" port="${linkPort}" type="servers">
      <connect allow="*" password="${password}" resolvehostnames="no" useident="no" commandrate="1000000" threshold="1000" localmax="99" globalmax="99" recvq="99999">
      ${['cap', 'ircv3', 'sasl', 'spanningtree', 'services_account', 'hidechans'].map((name) => `<module name="${name}">`).join(' ')}
      <sasl target="services.test" requiressl="no"> <uline server="services.test">
      <link name="services.test" ipaddr="127.0.0.1" port="1" allowmask="127.0.0.1" sendpass="link" recvpass="link">`,
  },
}

const anopeConfig = (port) => `
  uplink { host = "127.0.0.1"; port = ${port}; password = "link" }
  serverinfo { name = "services.test"; description = "Services"; pid = "anope.pid"; motd = "motd" }
  networkinfo { networkname = "Test"; nicklen = 31; userlen = 10; hostlen = 64; chanlen = 32 }
  options { casemap = "rfc1459"; readtimeout = 1s; warningtimeout = 4h; timeoutcheck = 3s; retrywait = 1s; updatetimeout = 5m; expiretimeout = 30m; seed = 1234567 }
  service { nick = "NickServ"; user = "services"; host = "services.test"; gecos = "Nicks" }
  command { service = "NickServ"; name = "REGISTER"; command = "nickserv/register" }
  module { name = "nickserv"; client = "NickServ" }
  module { name = "ns_register"; registration = "none" }
  ${['inspircd3', 'enc_sha256', 'm_sasl'].map((name) => `module { name = "${name}" }`).join('\n')}`

/** A bare IRC client, through which a test sends and reads raw lines of the protocol. */
class Peer extends Transcript {
  text = ''

  constructor(office, port) {
    super()
    this.socket = connect(port, '127.0.0.1')
      .on('error', () => {})
      .setEncoding('utf8')
    this.socket.on('data', (text) => {
      this.text += text.replaceAll('\r', '')
      for (const [, token] of text.matchAll(/^PING (.*)/gm)) this.send(`PONG ${token}`)
    })
    office.cleanUps.push(() => this.socket.destroy())
  }

  type(text) {
    this.socket.write(`${text}\n`)
  }

  send = (...lines) => this.type(`${lines.join('\r\n')}\r`)

  /** The texts of the messages that this client has received, in private or on its channels. */
  get heard() {
    return [...this.text.matchAll(/^\S+ PRIVMSG \S+ :(.*)$/gm)].map(([, text]) => text)
  }
}

export async function ircServerFor(office, kind = 'ngircd', { password = '', tls = false } = {}) {
  // Started as root, ngircd switches to the user "nobody", who must be able to read this folder.
  const folder = mkdtempSync(join(office.plainFolder(), kind))
  for (const path of [office.plainFolder(), folder]) chmodSync(path, 0o755)
  const [port, tlsPort, linkPort] = await freePorts(3)
  const { ready, command, config } = SERVERS[kind]
  const file = join(folder, 'server.conf')
  writeFileSync(file, config({ port, tlsPort, linkPort, folder, password, tls }))
  if (tls) {
    const subject = ['-subj', '/CN=irc.test', '-addext', 'subjectAltName=IP:127.0.0.1']
    execFileSync(
      'openssl',
      ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', 'key.pem', '-out', 'cert.pem', ...subject],
      { cwd: folder, stdio: 'ignore' },
    )
    chmodSync(join(folder, 'key.pem'), 0o644)
  }
  const server = {
    port,
    tlsPort,
    certificate: join(folder, 'cert.pem'),
    address: `127.0.0.1:${port}`,
    async start() {
      server.run = office.start('Server', [], { program: ['stdbuf', '-oL', ...command(file)] })
      await outputHas(server.run, ready)
    },
    async kill() {
      server.run.child.kill('SIGKILL')
      await server.run.ended
    },
    async peer(nick, channel = undefined) {
      const peer = new Peer(office, port)
      peer.send(
        ...(password ? [`PASS ${password}`] : []),
        `NICK ${nick}`,
        `USER ${nick.toLowerCase()} 0 * :${nick}`,
      )
      await peer.sees(/ (376|422) /)
      if (channel) await peer.answers(`JOIN ${channel}`, ' 366 ')
      return peer
    },
    /** Starts Anope, which provides SASL. It works only with InspIRCd. */
    async startServices() {
      mkdirSync(join(folder, 'runtime'))
      writeFileSync(join(folder, 'services.conf'), anopeConfig(linkPort))
      const folders = [
        ...['conf', 'db', 'log'].map((name) => `--${name}dir=${folder}`),
        `--modulesdir=${modulesOf('anope')}`,
      ]
      await outputHas(
        office.start('Services', ['--nofork', ...folders], { program: ['stdbuf', '-oL', 'anope'] }),
        /done syncing/,
      )
    },
    async irssi(nick, channel) {
      const home = mkdtempSync(join(folder, 'irssi'))
      writeFileSync(
        join(home, 'config'),
        'settings = { "irc/core" = { cmd_queue_speed = "0"; }; core = { user_name = "irssi"; real_name = "irssi"; }; };',
      )
      const terminal = new Terminal(office, nick, `irssi --home=${home} -c 127.0.0.1 -p ${port} -n ${nick}`, {
        cols: 120,
        rows: 50,
      })
      await terminal.shows(/End of MOTD|message of the day/i)
      terminal.type(`/join ${channel}\r`)
      await terminal.shows('Total of')
      return terminal
    },
  }
  await server.start()
  return server
}

/** Starts cb irc in a pseudo-terminal. `does` clears the screen, types a line and waits for the wanted output. */
export async function ircClientFor(office, who, args = [], options = {}) {
  const terminal = new Terminal(office, who, cbCommand('irc', ...args), { cols: 100, rows: 50, ...options })
  let count = 0
  terminal.does = async (line, wanted) => {
    const mark = `step ${++count}.`
    terminal.type(`/cls\r/comment ${mark}\r${line}\r`)
    await terminal.until(() => {
      const [, after] = terminal.text.split(mark)
      if (after === undefined) return false
      const output = after.split('\n').slice(0, -1).join('\n')
      return wanted.test ? wanted.test(output) : output.includes(wanted)
    }, wanted)
  }
  await terminal.shows(options.until ?? /You are on #|Welcome to/)
  return terminal
}
