// Puts a caller on the channel after they have logged in, and takes them off it when they leave.
import { Refusal } from '../../../shared/common/model/errors'
import { isBanned } from '../../../shared/common/rules/audience'
import { isAdmitted, isLeader } from '../../../shared/common/rules/authority'
import { describeRoles } from '../../../shared/common/rules/describe'
import { limitOf } from '../../../shared/common/rules/options'
import { relayedPerson } from '../../../shared/node/crypto/identity'
import { isUnprotectedName, type Caller } from './caller'
import type { CallContext, Door } from './door'
import type { LoginResult } from './login'
import { makeCallerRule } from './make-rule'
import type { TelnetConnection } from './telnet-connection'

/** Rejects with a `Refusal` if the caller is banned, the channel is closed or full, or its rules cannot be read. */
async function requireEntry({ station, channel, rules, callers }: Door, { person }: Caller): Promise<void> {
  const people = callers.everyoneOnChannel
  const { channelConfig, moderation } = station
  await moderation.load(channel)
  if (isBanned(rules.shared, person)) throw new Refusal('You are banned from this channel.')
  if (!isAdmitted(rules.shared, person)) {
    await station.rule(channel, { act: 'knock' }, person.handle)
    throw new Refusal('This channel is closed, so you have knocked. Call again in a moment.')
  }
  const programs = new Set(station.who().flatMap(({ sender, isProgram }) => (isProgram ? sender : [])))
  const { capacity, fullmesg } = channelConfig.rulesOf(channel).options
  if (people.filter(({ sender }) => !programs.has(sender)).length >= (limitOf(capacity) ?? Infinity))
    throw new Refusal(await channelConfig.textOf(fullmesg))
}

export async function admitCaller(
  door: Door,
  connection: TelnetConnection,
  { name, account }: LoginResult,
): Promise<Caller> {
  const { station, channel, folder, callers, jobs } = door
  const caller = { person: relayedPerson(station.me, name), account, connection }
  const earlier = callers.find(caller.person)
  if (!earlier) await requireEntry(door, caller)
  // Only a password of their own shows that this is the same person, whose earlier connection may have dropped.
  if (callers.find(caller.person) && isUnprotectedName(account))
    throw new Refusal(`${name} is here already. Call again with another name.`)
  earlier?.connection.hangUp('You have logged in from somewhere else.')
  jobs.assign(caller.person, callers.everyoneOnChannel)
  if (!earlier) callers.announce(`${name} joined, as job ${jobs.of(caller.person)}`)
  callers.add(caller)
  folder.note(`${name} called from ${connection.address}`, 'master')
  // The door is on the channel only while it has callers, so that an empty door keeps no channel closed or full.
  await station.moderation.enter(channel, '')
  return caller
}

export async function signOffCaller(call: CallContext): Promise<void> {
  const { station, channel, callers, rules, caller } = call
  const { person } = caller
  // The same person has logged in on another connection, and so is still here.
  if (callers.find(person) !== caller) return
  callers.remove(caller)
  callers.announce(`${person.handle} left`)
  if (callers.all.length === 0) station.leave(channel)
  const { meeting } = rules
  const leaving = [
    call.personalities.runLogoutHooks(call),
    meeting && isLeader(meeting, person) && makeCallerRule(call, { act: 'unlead' }),
    // The next caller to use an unprotected name must not inherit its roles.
    meeting &&
      !isLeader(meeting, person) &&
      isUnprotectedName(caller.account) &&
      describeRoles(meeting, person) &&
      makeCallerRule(call, { act: 'depart' }),
    rules.shared.closing?.inside.includes(person.sender) &&
      station.rule(channel, { act: 'leave' }, person.handle),
  ]
  // Failures are ignored: while the share is away, a meeting and a closing both lapse by themselves.
  await Promise.allSettled(leaving.filter((each) => each instanceof Promise))
}
