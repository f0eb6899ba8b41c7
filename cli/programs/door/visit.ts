// One call, from the welcome to the hanging up.
import { messageOf, Refusal, Unreachable } from '../../../shared/common/model/errors'
import { formatNumber } from '../../../shared/common/text/text'
import { isAdmitted, isLeader } from '../../../shared/common/rules/authority'
import { roleIn } from '../../../shared/common/rules/describe'
import { limitOf } from '../../../shared/common/rules/options'
import { isBanned } from '../../../shared/common/rules/audience'
import { relayed } from '../../../shared/node/crypto/identity'
import { complain } from '../../lib/output'
import { isAnyonesName, type Caller } from './caller'
import type { Connection } from './connection'
import { SNOOP_WARNING, type Callers } from './callers'
import { isLeaderCommand, runLeaderCommand } from './leader-commands'
import { LIMITS } from './limits'
import type { LoginResult, Login } from './login'
import type { Typed } from './typing'
import { runUserCommand, tell, type Call } from './user-commands'

export interface Door extends Omit<Call, 'caller'> {
  porter: Login
}

/** Callers need not know where the shared folder is. */
const forCallers = (refusal: Refusal): string =>
  refusal instanceof Unreachable
    ? 'The office is out of reach, so that cannot be done just now.'
    : refusal.message

/** Throws a `Refusal` if the channel's rules keep them out. */
async function checkRules({ station, channel, chair, people }: Callers, { person }: Caller): Promise<void> {
  const { channelConfig, moderation } = station
  await moderation.load(channel).catch(() => undefined)
  if (isBanned(chair.shared, person)) throw new Refusal('You are banned from this channel.')
  if (!isAdmitted(chair.shared, person)) {
    await station.rule(channel, { act: 'knock' }, person.handle)
    throw new Refusal('This channel is closed, so you have knocked. Call again in a moment.')
  }
  const programs = new Set(station.who().flatMap(({ sender, isProgram }) => (isProgram ? sender : [])))
  const { capacity, fullmesg } = channelConfig.rulesOf(channel).options
  if (people.filter(({ sender }) => !programs.has(sender)).length >= (limitOf(capacity) ?? Infinity))
    throw new Refusal(await channelConfig.textOf(fullmesg))
}

async function admit(hall: Callers, connection: Connection, { name, account }: LoginResult): Promise<Caller> {
  const { station, channel, callers, jobs } = hall
  const caller = { person: relayed(station.me, name), account, connection }
  const earlier = callers.get(caller.person.sender)
  if (!earlier) await checkRules(hall, caller)
  // A password shows that it is the same person, whose line may have dropped.
  if (callers.has(caller.person.sender) && isAnyonesName(account))
    throw new Refusal(`${name} is here already. Call again with another name.`)
  earlier?.connection.hangUp('You have logged in from somewhere else.')
  jobs.assign(caller.person, hall.people)
  if (!earlier) hall.announce(`${name} joined, as job ${jobs.of(caller.person)}`)
  callers.set(caller.person.sender, caller)
  station.presence.setCallers([...callers.values()].map(({ person }) => person.handle))
  hall.folder.note(`${name} called from ${connection.address}`, 'master')
  // The door is on the channel only while it has callers, so that it keeps no channel closed or full.
  await station.moderation.enter(channel, '')
  return caller
}

async function welcome(call: Call): Promise<void> {
  const { hall, caller } = call
  const { connection, person } = caller
  connection.useTerminal(connection.terminalType)
  const { meeting } = hall.chair
  const sign = meeting?.sign || hall.sign
  tell(call, [
    ...((await hall.folder.lines('mcm-hello')) ?? []),
    ...(hall.station.moderation.statusOf(hall.channel).intro?.split('\n') ?? []),
    `You are ${person.handle}, job ${hall.jobs.of(person)}. /? lists the commands.`,
    ...(meeting ? [`${meeting.leader.handle} is leading.`] : []),
    ...(sign === '' ? [] : [`On the door: ${sign}`]),
    ...(hall.isSnooping ? [SNOOP_WARNING] : []),
  ])
  caller.isWelcomed = true
  hall.updateCallers()
  await call.personalities.greet(call)
}

async function obey(call: Call, typed: Typed): Promise<void> {
  if (typeof typed !== 'string')
    throw new Refusal(
      `A line can have up to ${formatNumber(LIMITS.lineCharacters)} characters. That one was not sent.`,
    )
  const line = (await call.personalities.rewrite(call, typed))?.trim()
  if (!line) return
  if (/^\/(?!\/)/.test(line)) await runUserCommand(call, line.slice(1))
  else if (isLeaderCommand(call, line)) await runLeaderCommand(call, line.slice(1))
  else
    await call.hall.speak(call.caller, {
      text: line.replace(/^\/\/|^\*\*(?!.*\*\*)/, (double) => double.charAt(0)),
    })
}

async function converse(call: Call): Promise<void> {
  const { caller, hall } = call
  const { connection } = caller
  while (!caller.wantsNewLogin) {
    const minutes = limitOf(hall.station.channelConfig.rulesOf(hall.channel).options.idleout)
    const timer = minutes
      ? setTimeout(
          () => connection.hangUp('You were idle for too long.'),
          Math.min(minutes * 60_000, 2 ** 31 - 1),
        )
      : undefined
    const typed = await connection.nextLine()
    clearTimeout(timer)
    if (typed === undefined) return
    await obey(call, typed).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error
      tell(call, [forCallers(error)])
    })
  }
}

async function dismiss(call: Call): Promise<void> {
  const { hall, caller } = call
  const { station, channel, callers, chair } = hall
  const { person } = caller
  // They have come back on another line.
  if (callers.get(person.sender) !== caller) return
  callers.delete(person.sender)
  station.presence.setCallers([...callers.values()].map((other) => other.person.handle))
  hall.announce(`${person.handle} left`)
  if (callers.size === 0) station.leave(channel)
  const { meeting } = chair
  const leaving = [
    call.personalities.seeOff(call),
    meeting && isLeader(meeting, person) && chair.rule(caller, { act: 'unlead' }),
    meeting &&
      !isLeader(meeting, person) &&
      isAnyonesName(caller.account) &&
      roleIn(meeting, person) &&
      chair.rule(caller, { act: 'depart' }),
    chair.shared.closing?.inside.includes(person.sender) &&
      station.rule(channel, { act: 'leave' }, person.handle),
  ]
  // Without the share, both lapse by themselves.
  await Promise.allSettled(leaving.filter((each) => each instanceof Promise))
}

/** @param onLogin Called when the caller is no longer a stranger. */
export async function receiveCall(door: Door, connection: Connection, onLogin: () => void): Promise<void> {
  const { hall, porter } = door
  try {
    for (const row of (await hall.folder.lines('mcm-welcome')) ?? []) connection.print(row)
    for (let login = await porter.logIn(connection); login; login = await porter.logIn(connection)) {
      const call = { ...door, caller: await admit(hall, connection, login) }
      onLogin()
      await welcome(call)
        .then(() => converse(call))
        .finally(() => dismiss(call))
      if (!call.caller.wantsNewLogin) break
      connection.useTerminal('')
    }
    connection.hangUp('Goodbye.')
  } catch (error) {
    if (!(error instanceof Refusal)) complain(`A call has failed: ${messageOf(error)}`)
    connection.hangUp(
      error instanceof Refusal ? forCallers(error) : 'Something has gone wrong here. Call again.',
    )
  }
}
