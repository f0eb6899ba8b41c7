import { once } from 'node:events'
import { createServer, type AddressInfo, type Socket } from 'node:net'
import { twoDigits } from '../../../shared/common/model/channels'
import { featuresOff } from '../../../shared/common/config/settings'
import { causeOf, codeOf, Refusal } from '../../../shared/common/model/errors'
import type { Config } from '../../../shared/node/config/load'
import { Gate, waitAtMost } from '../../../shared/node/util/loop'
import type { Station } from '../../../shared/node/station/station'
import { GRACE_MS } from '../../../shared/node/share/grace'
import { interrupted } from '../../lib/exit'
import { complain } from '../../lib/output'
import { reportConnection, withStation } from '../../lib/session'
import { Connection } from './connection'
import { Callers } from './callers'
import { LIMITS } from './limits'
import { Login } from './login'
import { Personalities } from './personalities'
import { RoomFolder } from './room-folder'
import { receiveCall, type Door } from './visit'

export interface DoorOptions {
  room: string
  channel: number
  host: string
  port: number
  callers?: number
  modules: string[]
}

const isLoopback = (address: string): boolean => /^(::ffff:)?127\.|^::1$/.test(address)

/** Takes calls until `closed` resolves. */
async function answer(door: Door, options: DoorOptions, closed: Promise<unknown>): Promise<void> {
  const { host, port, channel, callers = LIMITS.callers } = options
  const calls = new Map<Connection, Promise<void>>()
  const strangers = new Set<Connection>()

  function onConnection(socket: Socket): void {
    const connection = new Connection(socket)
    const { address } = connection
    // A tunnel brings everyone in from this PC.
    const isPushy =
      !isLoopback(address) &&
      [...strangers].filter((other) => other.address === address).length >= LIMITS.strangers
    if (calls.size >= callers || isPushy) {
      connection.hangUp('All lines are busy. Call again later.')
      return
    }
    strangers.add(connection)
    const call = receiveCall(door, connection, () => strangers.delete(connection))
    calls.set(
      connection,
      call.finally(() => [strangers, calls].forEach((each) => each.delete(connection))),
    )
  }

  // Half open, so that the lines of `printf … | nc` are still answered.
  const server = createServer({ allowHalfOpen: true }, onConnection)
  server.maxConnections = 2 * callers + LIMITS.strangers
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    const cause =
      codeOf(error) === 'EADDRINUSE'
        ? 'another program has that port. Choose another with --port'
        : causeOf(error)
    throw new Refusal(`Cannot listen on ${host}, port ${port}: ${cause}.`)
  })
  const bound = server.on('error', (error) => complain(causeOf(error))).address() as AddressInfo
  if (!isLoopback(bound.address))
    complain('Telnet is not encrypted: anyone on the network between can read passwords and lines.')
  if (!door.hall.chair.isListed)
    complain(
      `This door chairs only its own callers. To chair the whole channel, add ${door.hall.station.me.sender} to Leaders= in CB_SITE.CFG.`,
    )
  process.stderr.write(
    `listening on ${bound.address} port ${bound.port}, for channel ${twoDigits(channel)}\n`,
  )

  await closed
  server.close()
  for (const connection of calls.keys()) connection.hangUp('The door is closing. Goodbye.')
  await waitAtMost(GRACE_MS, Promise.all(calls.values()))
}

export async function serve(config: Config, options: DoorOptions): Promise<void> {
  const { room, channel, modules } = options
  const personalities = await Personalities.load(modules, room)
  const folder = await RoomFolder.open(room)
  const shutDown = new Gate()
  const closed = Promise.race([interrupted(), shutDown.opened])

  async function run(station: Station): Promise<void> {
    if (!station.share.isAlone)
      throw new Refusal(`Another door is running on ${room}. Each needs a room of its own.`)
    station.presence.runAs('door')
    station.presence.setCallers([])
    station.subscribe(reportConnection())
    await station.share.goOnAir([channel], { withPrivate: false })
    // An earlier run may have left a caller in the chair.
    await station.moderation.refresh(channel)
    const hall = new Callers(station, channel, folder, featuresOff(config.settings))
    await answer({ hall, personalities, porter: new Login(folder), shutDown: shutDown.open }, options, closed)
  }
  await withStation(config, [channel], run).finally(() => folder.close())
}
