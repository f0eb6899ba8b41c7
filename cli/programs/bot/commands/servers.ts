// The commands that have a meaning only on IRC.
import { lookup, lookupService } from 'node:dns/promises'
import { isIP } from 'node:net'
import { Refusal } from '../../../../shared/common/model/errors'
import { addressOf } from '../../../../shared/common/model/person'
import type { IrcNetwork } from '../../../../shared/node/irc/irc-network'
import { checkedLine } from '../../../../shared/node/irc/lines'
import { parseServer, spellServer } from '../../../../shared/node/irc/server'
import type { ServerConnection } from '../../../../shared/node/irc/server-connection'
import { waitAtMost } from '../../../../shared/node/util/waiting'
import { FRIEND, MASTER, USER } from '../files/lists'
import type { PeopleDirectory } from '../people/people-directory'
import { botServerCommand, type BotCommand, type CommandCall } from './command'

const LOOKUP_MS = 5000
const MAX_SERVERS = 100

export interface ServerCommandDependencies {
  irc?: IrcNetwork
  people: PeopleDirectory
}

type Call = CommandCall<ServerCommandDependencies>

function connectionOf({ bot }: Call): ServerConnection {
  if (!bot.irc) throw new Refusal('There are no servers on a share.')
  return bot.irc.connection
}

function serverIndexOf(connection: ServerConnection, number: string): number {
  const { length } = connection.options.servers
  if (/^\d+$/.test(number) && Number(number) >= 1 && Number(number) <= length) return Number(number) - 1
  throw new Refusal(`Give a number from 1 to ${length}, as serverlist shows them.`)
}

function addServer(call: Call, host: string, port: string, password: string): string {
  const { servers } = connectionOf(call).options
  if (servers.length >= MAX_SERVERS)
    throw new Refusal(`The bot already has ${MAX_SERVERS} servers, which is the limit. Remove one first.`)
  return `That is server ${servers.push({ ...parseServer(host, port || undefined), password: password || undefined })}.`
}

function deleteServer(call: Call, number: string): string {
  const connection = connectionOf(call)
  const at = serverIndexOf(connection, number)
  if (at === connection.serverIndex)
    throw new Refusal('The bot is on that server. Move it to another one first.')
  connection.options.servers.splice(at, 1)
  if (at < connection.serverIndex) connection.serverIndex--
  return `Server ${number} is removed.`
}

async function nslookup({ bot }: Call, name: string): Promise<string> {
  const person = /[.:]/.test(name) ? undefined : bot.people.findPresent(name)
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

export const BOT_SERVER_COMMANDS: Record<string, BotCommand<ServerCommandDependencies>> = {
  addserver: botServerCommand(FRIEND, 'HOST [PORT] [PASSWORD]', 'Add a server, for this run', addServer),
  delserver: botServerCommand(FRIEND, 'NUMBER', 'Remove a server, for this run', deleteServer),
  do: botServerCommand(MASTER, 'LINE', 'Send the server a line as it is', (call, line) =>
    connectionOf(call).send(checkedLine(line)),
  ),
  nextserver: botServerCommand(FRIEND, '', 'Go to the next server', (call) =>
    connectionOf(call).connect(connectionOf(call).serverIndex + 1),
  ),
  nslookup: botServerCommand(USER, 'NICK|HOST', 'Look up a host or an address', nslookup),
  reconnect: botServerCommand(FRIEND, '', 'Connect to this server again', (call) =>
    connectionOf(call).connect(undefined, 'Reconnecting'),
  ),
  server: botServerCommand(FRIEND, 'NUMBER', 'Go to that server', (call, number) =>
    connectionOf(call).connect(serverIndexOf(connectionOf(call), number)),
  ),
  serverlist: botServerCommand(FRIEND, '', 'List the servers', (call) =>
    connectionOf(call).options.servers.map(
      (server, at) =>
        `${at + 1}: ${spellServer(server)}${at === connectionOf(call).serverIndex ? ' (now)' : ''}`,
    ),
  ),
}
