// The commands that have a meaning only on IRC.
import { lookup, lookupService } from 'node:dns/promises'
import { isIP } from 'node:net'
import { Refusal } from '../../../../shared/common/model/errors'
import { addressOf } from '../../../../shared/common/model/line'
import { checkedLine } from '../../../../shared/node/irc/lines'
import { parseServer, spellServer } from '../../../../shared/node/irc/server'
import type { Wire } from '../../../../shared/node/irc/wire'
import { waitAtMost } from '../../../../shared/node/util/loop'
import { FRIEND, MASTER, USER } from '../lists'
import { forIrc, type Call, type Command } from './command'

const LOOKUP_MS = 5000
const MAX_SERVERS = 100

function wireOf({ bot }: Call): Wire {
  if (!bot.parts.irc) throw new Refusal('There are no servers on a share.')
  return bot.parts.irc.wire
}

function placeOf(wire: Wire, number: string): number {
  const { length } = wire.options.servers
  if (/^\d+$/.test(number) && Number(number) >= 1 && Number(number) <= length) return Number(number) - 1
  throw new Refusal(`Give a number from 1 to ${length}, as serverlist shows them.`)
}

function addServer(call: Call, host: string, port: string, password: string): string {
  const { servers } = wireOf(call).options
  if (servers.length >= MAX_SERVERS) throw new Refusal(`There can be up to ${MAX_SERVERS} servers.`)
  return `That is server ${servers.push({ ...parseServer(host, port || undefined), password: password || undefined })}.`
}

function deleteServer(call: Call, number: string): string {
  const wire = wireOf(call)
  const at = placeOf(wire, number)
  if (at === wire.serverAt) throw new Refusal('The bot is on that server.')
  wire.options.servers.splice(at, 1)
  if (at < wire.serverAt) wire.serverAt--
  return `Server ${number} is removed.`
}

async function nslookup({ bot }: Call, name: string): Promise<string> {
  const person = /[.:]/.test(name) ? undefined : bot.personCalled(name)
  const host = person ? addressOf(person).replace(/.*@/, '') : name
  const asking = isIP(host)
    ? lookupService(host, 0).then(({ hostname }) => hostname)
    : lookup(host, { all: true }).then((all) => all.map(({ address }) => address).join(' '))
  const answer = await waitAtMost(
    LOOKUP_MS,
    asking.catch(() => undefined),
  )
  return answer === undefined ? `Nothing is known of ${host}.` : `${host} is ${answer}`
}

export const SERVER_COMMANDS: Record<string, Command> = {
  addserver: forIrc(FRIEND, 'HOST [PORT] [PASSWORD]', 'Add a server, for this run', addServer),
  delserver: forIrc(FRIEND, 'NUMBER', 'Remove a server, for this run', deleteServer),
  do: forIrc(MASTER, 'LINE', 'Send the server a line as it is', (call, line) =>
    wireOf(call).send(checkedLine(line)),
  ),
  nextserver: forIrc(FRIEND, '', 'Go to the next server', (call) =>
    wireOf(call).connect(wireOf(call).serverAt + 1),
  ),
  nslookup: forIrc(USER, 'NICK|HOST', 'Look up a host or an address', nslookup),
  reconnect: forIrc(FRIEND, '', 'Connect to this server again', (call) =>
    wireOf(call).connect(undefined, 'Reconnecting'),
  ),
  server: forIrc(FRIEND, 'NUMBER', 'Go to that server', (call, number) =>
    wireOf(call).connect(placeOf(wireOf(call), number)),
  ),
  serverlist: forIrc(FRIEND, '', 'List the servers', (call) =>
    wireOf(call).options.servers.map(
      (server, at) => `${at + 1}: ${spellServer(server)}${at === wireOf(call).serverAt ? ' (now)' : ''}`,
    ),
  ),
}
