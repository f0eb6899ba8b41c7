// What the chair can type after a star.
import { splitWord } from '../../../shared/common/text/text'
import { Refusal, Unreachable } from '../../../shared/common/model/errors'
import type { Person } from '../../../shared/common/model/line'
import { MODES, type Act, type Meeting, type Mode } from '../../../shared/common/rules/acts'
import { isChair, whyNot } from '../../../shared/common/rules/authority'
import { reachOf } from '../../../shared/common/rules/audience'
import { LIMITS } from './limits'
import { command, helpFor, tell, type Call, type DoorCommand } from './user-commands'

async function rule({ hall, caller }: Call, act: Act): Promise<void> {
  try {
    await hall.chair.rule(caller, act)
  } catch (error) {
    // Hanging up on its own callers is something that a door can do without the share.
    const isLocal =
      act.act === 'end' || (act.act === 'kick' && act.people.every((person) => hall.isOurs(person)))
    if (!(error instanceof Unreachable) || !isLocal) throw error
    const problem = whyNot(act, caller.person, hall.chair.shared, { mayClose: false, leaders: [] })
    if (problem !== undefined) throw new Refusal(problem)
    hall.takeRule({ by: caller.person, act })
  }
}

const named = ({ hall }: Call, list: string): Person[] =>
  [...new Set(list.split(/[\s,]+/).filter(Boolean))].map((word) => hall.jobs.find(word, hall.people))

/** Those whom the meeting binds. */
const everyone = ({ hall }: Call): Person[] =>
  hall.people.filter((person) => !hall.chair.own.meeting || hall.isOurs(person))

function chaired({ hall, caller }: Call): Meeting {
  const { meeting } = hall.chair
  if (!meeting || !isChair(meeting, caller.person))
    throw new Refusal('You are not in the chair. *+ puts you there.')
  return meeting
}

async function typeFile(call: Call, name: string): Promise<void> {
  const meeting = chaired(call)
  if (name === '') throw new Refusal('Write it as *T NAME, for the file mcm.NAME.')
  const lines = await call.hall.folder.lines('mcm.', name)
  if (!lines) throw new Refusal(`The room has no file mcm.${name.slice(0, 64)}.`)
  // It is for everyone, also while the chair is in conference.
  const aloud = reachOf(meeting, call.caller.person) === 'conference' ? '~' : ''
  for (const line of lines.slice(0, LIMITS.typedFileLines).filter((each) => each.trim() !== ''))
    await call.hall.speak(call.caller, { text: aloud + line.slice(0, LIMITS.lineCharacters), fromFile: true })
  if (lines.length > LIMITS.typedFileLines)
    tell(call, [`Only the first ${LIMITS.typedFileLines} lines were typed.`])
}

function gag(call: Call, text: string): Promise<void> {
  const [, sign, list = ''] = /^([+-])\s*(\S.*)$/.exec(text) ?? []
  if (sign === undefined)
    throw new Refusal('Write it as *G+3 or *G-3, with a job number, or a * for everyone.')
  const meeting = chaired(call)
  const people = (list === '*' ? everyone(call) : named(call, list)).filter(
    (person) => !isChair(meeting, person),
  )
  if (people.length === 0) throw new Refusal('That leaves nobody: the chair cannot be gagged.')
  return rule(call, { act: 'gag', people, on: sign === '+', isEveryone: list === '*' })
}

function kick(call: Call, typed: string): Promise<void> {
  const [word, text] = splitWord(typed)
  return rule(call, { act: 'kick', people: [call.hall.jobs.find(word, call.hall.people)], text })
}

async function setMode(call: Call, text: string): Promise<void> {
  const { modes } = chaired(call)
  const [, letter, sign] = /^([DTHS])\s*([+-]?)$/.exec(text.toUpperCase()) ?? []
  const row = (mode: Mode) => `  *M${mode}${modes.includes(mode) ? '+  on ' : '-  off'}  ${MODES[mode]}`
  if (text !== '' && letter === undefined)
    throw new Refusal('The modes are D, T, H and S, as in *MD+ and *MD-.')
  if (!sign) tell(call, (letter === undefined ? (Object.keys(MODES) as Mode[]) : [letter as Mode]).map(row))
  else
    await rule(call, {
      act: 'mode',
      mode: letter as Mode,
      on: sign === '+',
      present: everyone(call).map(({ sender }) => sender),
    })
}

async function end(call: Call, text: string): Promise<void> {
  if (text !== '!') throw new Refusal('*E! ends the meeting and shuts the door down. The ! is needed.')
  await rule(call, { act: 'end' })
  call.shutDown()
}

const LEADER_COMMANDS: Record<string, DoorCommand> = {
  '+': command('', 'Become the leader', (call) =>
    rule(call, { act: 'lead', lease: call.hall.station.moderation.leaseMs }),
  ),
  '-': command('', 'Step down, or make the leader do so', (call) => rule(call, { act: 'unlead' })),
  '?': command('', 'List these commands', (call) => tell(call, helpFor('*', LEADER_COMMANDS))),
  D: command(' TEXT', 'Put a message on the door, or with none take it off', (call, text) =>
    rule(call, { act: 'sign', text }),
  ),
  E: command('!', 'End the meeting, and shut this door down', end),
  K: command('3 [WHY]', 'Put job 3 out', kick),
  T: command(' NAME', 'Type the file mcm.NAME for all to see', typeFile),
  G: command('+3', 'Gag job 3. *G-3 undoes it, and * stands for everyone', gag),
  L: command('[5]', 'Only you may speak, and job 5', (call, list) =>
    rule(call, { act: 'listen', people: named(call, list) }),
  ),
  O: command('', 'Open the floor to everyone', (call) => rule(call, { act: 'discuss' })),
  C: command('[2 3]', 'Confer with jobs 2 and 3, or stop. ~TEXT is said aloud', (call, list) =>
    rule(call, { act: 'confer', people: named(call, list) }),
  ),
  A: command('[4]', 'Make job 4 your assistant, or have none', (call, list) =>
    rule(call, { act: 'assist', people: named(call, list) }),
  ),
  M: command('[D+]', 'List the modes, or turn one on or off', setMode),
}

/** From anyone else, only what cannot be meant as speech is a command: "*sighs*" is said. */
export function isLeaderCommand({ hall, caller }: Call, line: string): boolean {
  const { meeting } = hall.chair
  const isInCharge = caller.account.mayLead || (meeting !== undefined && isChair(meeting, caller.person))
  return isInCharge
    ? /^\*(?![*\s]|[a-z][a-z ]+\*)/i.test(line)
    : /^\*([+?-]|[DEKTGLOCAM]([\s\d+!-].*|[DTHS][+-])?)$/i.test(line)
}

/** @param typed What follows the star. */
export async function runLeaderCommand(call: Call, typed: string): Promise<void> {
  const [found, text] = [LEADER_COMMANDS[typed.charAt(0).toUpperCase()], typed.slice(1).trim()]
  // "*Done" is not a message for the door that reads "one".
  const isRunTogether = /^[DKTLCA][a-z]/i.test(typed)
  if (!found || (found.usage === '' && text !== '') || isRunTogether)
    throw new Refusal('That is not a command. *? lists them, and ** says a star.')
  await found.run(call, text)
}
