// The commands that start with a star, which are for the leader and the assistants.
import { splitWord } from '../../../shared/common/text/text'
import { Refusal, Unreachable } from '../../../shared/common/model/errors'
import type { Person } from '../../../shared/common/model/person'
import { MODES, type Act, type Meeting, type Mode } from '../../../shared/common/rules/acts'
import { isChair, whyNotMakeRule } from '../../../shared/common/rules/authority'
import { audienceOf } from '../../../shared/common/rules/audience'
import { tellCaller } from './caller'
import { doorCommand, doorHelpRows, type DoorCommand } from './command'
import type { CallContext } from './door'
import { LIMITS } from './limits'
import { makeCallerRule } from './make-rule'

async function makeLeaderRule(call: CallContext, act: Act): Promise<void> {
  const { callers, rules, enforcer, caller } = call
  try {
    await makeCallerRule(call, act)
  } catch (error) {
    // A door does not need the share to hang up on its own callers, so these two acts work while the share is away.
    const worksOffline =
      act.act === 'end' || (act.act === 'kick' && act.people.every((person) => callers.isViaThisDoor(person)))
    if (!(error instanceof Unreachable) || !worksOffline) throw error
    const problem = whyNotMakeRule(act, caller.person, rules.shared, { mayClose: false, leaders: [] })
    if (problem !== undefined) throw new Refusal(problem)
    enforcer.carryOut({ by: caller.person, act })
  }
}

/** @param list Job numbers or names, with spaces or commas between them. */
const peopleListed = ({ jobs, callers }: CallContext, list: string): Person[] =>
  [...new Set(list.split(/[\s,]+/).filter(Boolean))].map((word) => jobs.find(word, callers.everyoneOnChannel))

/** A local meeting binds only the door's callers. A meeting on the share binds everyone on the channel. */
const everyoneInMeeting = ({ callers, rules }: CallContext): Person[] =>
  callers.everyoneOnChannel.filter((person) => !rules.local.meeting || callers.isViaThisDoor(person))

/** Returns the meeting, or throws a `Refusal` if the caller is neither its leader nor an assistant. */
function requireChair({ rules: { meeting }, caller }: CallContext): Meeting {
  if (!meeting || !isChair(meeting, caller.person))
    throw new Refusal('You are not in the chair. Type *+ to become the leader.')
  return meeting
}

async function typeFile(call: CallContext, name: string): Promise<void> {
  const meeting = requireChair(call)
  if (name === '') throw new Refusal('Write it as *T NAME, for the file mcm.NAME.')
  const lines = await call.folder.lines('mcm.', name)
  if (!lines) throw new Refusal(`The room has no file mcm.${name.slice(0, 64)}.`)
  // The file is for everyone, so a speaker who is in conference needs a ~ in front of each line.
  const aloud = audienceOf(meeting, call.caller.person) === 'conference' ? '~' : ''
  for (const line of lines.slice(0, LIMITS.typedFileLines).filter((each) => each.trim() !== ''))
    await call.relay.speak(call.caller, {
      text: aloud + line.slice(0, LIMITS.lineCharacters),
      fromFile: true,
    })
  if (lines.length > LIMITS.typedFileLines)
    tellCaller(call, [`Only the first ${LIMITS.typedFileLines} lines were typed.`])
}

function gag(call: CallContext, text: string): Promise<void> {
  const [, sign, list = ''] = /^([+-])\s*(\S.*)$/.exec(text) ?? []
  if (sign === undefined)
    throw new Refusal('Write it as *G+3 or *G-3, with a job number, or a * for everyone.')
  const meeting = requireChair(call)
  const people = (list === '*' ? everyoneInMeeting(call) : peopleListed(call, list)).filter(
    (person) => !isChair(meeting, person),
  )
  if (people.length === 0)
    throw new Refusal('The leader and the assistants cannot be gagged. Name someone else.')
  return makeLeaderRule(call, { act: 'gag', people, on: sign === '+', isEveryone: list === '*' })
}

function kick(call: CallContext, typed: string): Promise<void> {
  const [word, text] = splitWord(typed)
  return makeLeaderRule(call, {
    act: 'kick',
    people: [call.jobs.find(word, call.callers.everyoneOnChannel)],
    text,
  })
}

async function setMode(call: CallContext, text: string): Promise<void> {
  const { modes } = requireChair(call)
  const [, letter, sign] = /^([DTHS])\s*([+-]?)$/.exec(text.toUpperCase()) ?? []
  const row = (mode: Mode) => `  *M${mode}${modes.includes(mode) ? '+  on ' : '-  off'}  ${MODES[mode]}`
  if (text !== '' && letter === undefined)
    throw new Refusal('The modes are D, T, H and S, as in *MD+ and *MD-.')
  if (!sign)
    tellCaller(call, (letter === undefined ? (Object.keys(MODES) as Mode[]) : [letter as Mode]).map(row))
  else
    await makeLeaderRule(call, {
      act: 'mode',
      mode: letter as Mode,
      on: sign === '+',
      present: everyoneInMeeting(call).map(({ sender }) => sender),
    })
}

async function endMeeting(call: CallContext, text: string): Promise<void> {
  if (text !== '!')
    throw new Refusal('To end the meeting and shut the door down, type *E! with the exclamation mark.')
  await makeLeaderRule(call, { act: 'end' })
  call.shutDown()
}

const LEADER_COMMANDS: Record<string, DoorCommand> = {
  '+': doorCommand('', 'Become the leader', (call) =>
    makeLeaderRule(call, { act: 'lead', lease: call.station.moderation.leaseMs }),
  ),
  '-': doorCommand('', 'Step down, or make the leader do so', (call) =>
    makeLeaderRule(call, { act: 'unlead' }),
  ),
  '?': doorCommand('', 'List these commands', (call) => tellCaller(call, doorHelpRows('*', LEADER_COMMANDS))),
  D: doorCommand(' TEXT', 'Put a message on the door. With no text, take it off', (call, text) =>
    makeLeaderRule(call, { act: 'sign', text }),
  ),
  E: doorCommand('!', 'End the meeting, and shut this door down', endMeeting),
  K: doorCommand('3 [WHY]', 'Put job 3 out', kick),
  T: doorCommand(' NAME', 'Type the file mcm.NAME for all to see', typeFile),
  G: doorCommand('+3', 'Gag job 3. *G-3 undoes it, and * stands for everyone', gag),
  L: doorCommand('[5]', 'Only you may speak, and job 5', (call, list) =>
    makeLeaderRule(call, { act: 'listen', people: peopleListed(call, list) }),
  ),
  O: doorCommand('', 'Open the floor to everyone', (call) => makeLeaderRule(call, { act: 'discuss' })),
  C: doorCommand('[2 3]', 'Confer with jobs 2 and 3, or stop. ~TEXT is said aloud', (call, list) =>
    makeLeaderRule(call, { act: 'confer', people: peopleListed(call, list) }),
  ),
  A: doorCommand('[4]', 'Make job 4 your assistant, or have none', (call, list) =>
    makeLeaderRule(call, { act: 'assist', people: peopleListed(call, list) }),
  ),
  M: doorCommand('[D+]', 'List the modes, or turn one on or off', setMode),
}

/**
 * From a caller who may lead or is in the chair, nearly any line that starts with a star is a command. From anyone
 * else, a line is a command only if it cannot be meant as speech. "*sighs*" is speech from either.
 */
export function isLeaderCommand({ rules: { meeting }, caller }: CallContext, line: string): boolean {
  const isInCharge = caller.account.mayLead || (meeting !== undefined && isChair(meeting, caller.person))
  return isInCharge
    ? /^\*(?![*\s]|[a-z][a-z ]+\*)/i.test(line)
    : /^\*([+?-]|[DEKTGLOCAM]([\s\d+!-].*|[DTHS][+-])?)$/i.test(line)
}

/** @param typed What follows the star. */
export async function runLeaderCommand(call: CallContext, typed: string): Promise<void> {
  const [found, text] = [LEADER_COMMANDS[typed.charAt(0).toUpperCase()], typed.slice(1).trim()]
  // "*Done" must not be read as *D with the text "one".
  const isRunTogether = /^[DKTLCA][a-z]/i.test(typed)
  if (!found || (found.usage === '' && text !== '') || isRunTogether)
    throw new Refusal(
      'That is not a command. *? lists them. To say a line that starts with a star, type two stars.',
    )
  await found.run(call, text)
}
