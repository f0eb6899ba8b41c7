// Runs a door: connects its parts, and listens for calls.
import { once } from 'node:events'
import { createServer, type AddressInfo, type Socket } from 'node:net'
import { twoDigits } from '../../../shared/common/model/channels'
import { featuresOff } from '../../../shared/common/config/settings'
import { causeOf, codeOf, Refusal } from '../../../shared/common/model/errors'
import type { Config } from '../../../shared/node/config/load'
import { waitAtMost, OneTimeSignal } from '../../../shared/node/util/waiting'
import type { Station } from '../../../shared/node/station/station'
import { DEAD_SHARE_WAIT_MS } from '../../../shared/node/share/dead-share-wait'
import { interrupted } from '../../lib/exit'
import { liveGapReporter } from '../../lib/gap-warnings'
import { printToStderr } from '../../lib/output'
import { connectionReporter, withStation } from '../../lib/with-station'
import { receiveCall } from './call'
import { Callers } from './callers'
import { relayChannelEvents } from './channel-events'
import type { Door } from './door'
import { DoorRules } from './door-rules'
import { JobNumbers } from './job-numbers'
import { LIMITS } from './limits'
import { LineRelay } from './line-relay'
import { Login } from './login'
import { Personalities } from './personalities'
import { RoomFolder } from './room-folder'
import { RuleEnforcer } from './rule-enforcer'
import { TelnetConnection } from './telnet-connection'

interface DoorOptions {
  room: string
  channel: number
  host: string
  port: number
  callers?: number
  modules: string[]
}

const isLoopback = (address: string): boolean => /^(::ffff:)?127\.|^::1$/.test(address)

/** Takes calls until `closed` resolves. */
async function acceptCalls(door: Door, options: DoorOptions, closed: Promise<unknown>): Promise<void> {
  const { host, port, channel, callers = LIMITS.callers } = options
  const calls = new Map<TelnetConnection, Promise<void>>()
  const pendingLogins = new Set<TelnetConnection>()

  function onConnection(socket: Socket): void {
    const connection = new TelnetConnection(socket)
    const { address } = connection
    // Loopback has no such limit, because a tunnel makes every caller come from this PC.
    const hasTooManyPending =
      !isLoopback(address) &&
      [...pendingLogins].filter((other) => other.address === address).length >= LIMITS.pendingLogins
    if (calls.size >= callers || hasTooManyPending) {
      connection.hangUp('All lines are busy. Call again later.')
      return
    }
    pendingLogins.add(connection)
    const call = receiveCall(door, connection, () => pendingLogins.delete(connection))
    calls.set(
      connection,
      call.finally(() => [pendingLogins, calls].forEach((each) => each.delete(connection))),
    )
  }

  // A caller such as `printf … | nc` closes its side at once. Our side stays open, so that its lines are
  // still answered.
  const server = createServer({ allowHalfOpen: true }, onConnection)
  server.maxConnections = 2 * callers + LIMITS.pendingLogins
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    const cause =
      codeOf(error) === 'EADDRINUSE'
        ? 'another program has that port. Choose another with --port'
        : causeOf(error)
    throw new Refusal(`Cannot listen on ${host}, port ${port}: ${cause}.`)
  })
  const bound = server.on('error', (error) => printToStderr(causeOf(error))).address() as AddressInfo
  if (!isLoopback(bound.address))
    printToStderr('Telnet is not encrypted: anyone on the network between can read passwords and lines.')
  if (!door.rules.isAmongLeaders)
    printToStderr(
      `This door chairs only its own callers. To chair the whole channel, add ${door.station.me.sender} to Leaders= in CB_SITE.CFG.`,
    )
  process.stderr.write(
    `listening on ${bound.address} port ${bound.port}, for channel ${twoDigits(channel)}\n`,
  )

  await closed
  server.close()
  for (const connection of calls.keys()) connection.hangUp('The door is closing. Goodbye.')
  await waitAtMost(DEAD_SHARE_WAIT_MS, Promise.all(calls.values()))
}

export async function runDoor(config: Config, options: DoorOptions): Promise<void> {
  const { room, channel, modules } = options
  const personalities = await Personalities.load(modules, room)
  const folder = await RoomFolder.open(room)
  const shutDown = new OneTimeSignal()
  const closed = Promise.race([interrupted(), shutDown.fired])

  async function run(station: Station): Promise<void> {
    if (!station.share.isAlone)
      throw new Refusal(`Another door is running on ${room}. Each needs a room of its own.`)
    station.presence.runAs('door')
    station.presence.setCallers([])
    station.subscribe(connectionReporter())
    station.subscribe(liveGapReporter())
    await station.share.goOnAir([channel], { withPrivate: false })
    // An earlier run may have crashed while a caller led a meeting. Reading the rules lets the station end
    // that meeting.
    await station.moderation.refresh(channel)
    const callers = new Callers(station, channel, folder)
    const rules = new DoorRules(station, channel)
    const parts = { station, channel, folder, callers, rules, jobs: new JobNumbers() }
    const door: Door = {
      ...parts,
      enforcer: new RuleEnforcer(parts),
      relay: new LineRelay({ ...parts, featuresOff: featuresOff(config.settings) }),
      login: new Login(folder),
      personalities,
      shutDown: shutDown.fire,
    }
    relayChannelEvents(door)
    await acceptCalls(door, options, closed)
  }
  await withStation(config, [channel], run, { isService: true }).finally(() => folder.close())
}
