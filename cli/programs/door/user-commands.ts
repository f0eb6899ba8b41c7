// What every caller can type after a slash.
import { splitWord } from '../../../shared/common/text/text'
import { describeRoll } from '../../../shared/common/model/dice'
import { Refusal } from '../../../shared/common/model/errors'
import { isAmong } from '../../../shared/common/rules/authority'
import { roleIn } from '../../../shared/common/rules/describe'
import { isGagged } from '../../../shared/common/rules/audience'
import { asRoll, rollDice } from '../../../shared/node/util/dice'
import { VERSION } from '../../../shared/node/config/installation'
import { asTable } from '../../terminal/columns'
import { ROLL_MARK } from '../../terminal/line-text'
import type { Caller } from './caller'
import type { Callers } from './callers'
import type { Personalities } from './personalities'

export interface Call {
  hall: Callers
  caller: Caller
  personalities: Personalities
  shutDown: () => void
}

export interface DoorCommand {
  /** What may follow its letter. */
  usage: string
  summary: string
  run: (call: Call, text: string) => unknown
}

export const command = (usage: string, summary: string, run: DoorCommand['run']): DoorCommand => ({
  usage,
  summary,
  run,
})

export const tell = ({ caller }: Pick<Call, 'caller'>, rows: readonly string[]): void =>
  rows.forEach((row) => caller.connection.print(row))

export const helpFor = (sign: string, commands: Record<string, DoorCommand>): string[] =>
  asTable(
    Object.entries(commands).map(([letter, { usage, summary }]) => [`  ${sign}${letter}${usage}`, summary]),
  )

export async function announceRoll(
  { hall, caller }: Pick<Call, 'hall' | 'caller'>,
  text: string,
  isSecret: boolean,
): Promise<void> {
  if (isSecret && !hall.chair.meeting)
    tell({ caller }, [`${ROLL_MARK}${caller.person.handle} [you only] rolls ${text}`])
  else await hall.speak(caller, asRoll(text, isSecret))
}

const rolling = (isSecret: boolean) => async (call: Call, dice: string) => {
  const rolled = rollDice(dice)
  await announceRoll(
    call,
    (await call.personalities.describeRoll(call, rolled)) ?? describeRoll(rolled),
    isSecret,
  )
}

async function showHelp(call: Call, topic: string): Promise<void> {
  const { folder } = call.hall
  const lines =
    topic === ''
      ? await folder.lines('mcm-help')
      : ((await folder.lines('mcm-help-', topic)) ?? (await folder.lines('mcm-help-', topic.toLowerCase())))
  if (!lines) throw new Refusal('There is no help on that. /? lists the commands.')
  tell(call, lines)
}

function send({ hall, caller }: Call, typed: string): Promise<void> {
  const [, job, afterJob] = /^(\d+)\s*(.*)$/.exec(typed) ?? []
  const [word, text] = job === undefined ? splitWord(typed) : [job, afterJob ?? '']
  if (text === '')
    throw new Refusal('Write it as /S2 TEXT, with a job number that /W shows, or as /S NAME TEXT.')
  return hall.whisper(caller, hall.jobs.find(word, hall.people), text)
}

function setTerminal(call: Call, name: string): void {
  const { connection } = call.caller
  if (!/^[\w.+-]{0,40}$/.test(name)) throw new Refusal('That is not the name of a terminal.')
  if (name !== '') connection.useTerminal((connection.terminalType = name))
  call.hall.updateCallers()
  const [has, other] = connection.isSplit
    ? ['a split screen', '/T dumb gives plain lines']
    : ['plain lines', '/T vt100 gives a split screen']
  tell(call, [`Your terminal is ${connection.terminalType || 'unknown'}, with ${has}. ${other}.`])
}

function logInAgain({ hall: { chair }, caller }: Call): void {
  if (chair.meeting && isGagged(chair.meeting, caller.person)) throw new Refusal('Not while you are gagged.')
  caller.wantsNewLogin = true
}

function who(call: Call): void {
  const { people, jobs, callers, chair } = call.hall
  const rows = people.map((person) => {
    const account = callers.get(person.sender)?.account
    const from = account ? 'caller' : person.via ? `via ${person.via.handle}` : 'office'
    const role = chair.meeting && roleIn(chair.meeting, person)
    return [
      String(jobs.of(person)),
      person.handle,
      from,
      role ?? '',
      account?.mail ?? '',
      account?.extra ?? '',
    ]
  })
  tell(call, asTable([['Job', 'Name', 'From', '', '', ''], ...rows]))
}

export const USER_COMMANDS: Record<string, DoorCommand> = {
  '?': command('', 'List these commands', (call) =>
    tell(call, [
      ...helpFor('/', USER_COMMANDS),
      ...call.personalities.help,
      '  Anything else is said. Start with // to say a slash.',
      ...(call.caller.account.mayLead
        ? ["  *+ makes you the leader, and *? lists a leader's commands."]
        : []),
    ]),
  ),
  E: command('', 'Leave', ({ caller }) => caller.connection.hangUp('Goodbye.')),
  H: command(' [TOPIC]', 'Show help', showHelp),
  L: command('', 'Log in again, under another name', logInAgain),
  R: command('2D6+1', 'Roll dice. Any part can be left out', rolling(false)),
  P: command('2D6+1', 'Roll so that only you and the leader see it', rolling(true)),
  S: command('2 TEXT', 'Send to job 2 alone. A name will do too', send),
  T: command(' [TYPE]', 'Set your terminal: vt100 for a split screen, dumb for none', setTerminal),
  U: command('', 'Put your hand up, or take it down', ({ hall: { chair }, caller }) =>
    chair.rule(caller, { act: 'hand', on: !isAmong(chair.meeting?.hands ?? [], caller.person) }),
  ),
  V: command('', 'Show the version', (call) => tell(call, [`The door of CB Radio ${VERSION}`])),
  W: command('', 'List who is here, with their job numbers', who),
  ME: command(' TEXT', 'Say what you are doing', ({ hall, caller }, text) =>
    hall.speak(caller, { kind: 'action', text }),
  ),
}

const SPELLED_OUT = new Map(
  Object.entries({
    EXIT: 'E',
    QUIT: 'E',
    HELP: 'H',
    LOGIN: 'L',
    ROLL: 'R',
    PROLL: 'P',
    MSG: 'S',
    SEND: 'S',
    HAND: 'U',
    VERSION: 'V',
    WHO: 'W',
    ME: 'ME',
  }),
)

/** @param typed What follows the slash. */
export async function runUserCommand(call: Call, typed: string): Promise<void> {
  const [word, rest] = splitWord(typed)
  if (await call.personalities.runCommand(call, word.toUpperCase(), rest)) return
  const spelled = SPELLED_OUT.get(word.toUpperCase())
  const [letter, text] = spelled ? [spelled, rest] : [typed.charAt(0).toUpperCase(), typed.slice(1).trim()]
  const found = USER_COMMANDS[letter]
  // "/Sorry, I was away" is not a private send to someone called "orry,".
  const isRunTogether = !spelled && letter === 'S' && /^.[^\d\s]/.test(typed)
  if (!found || (found.usage === '' && text !== '') || isRunTogether)
    throw new Refusal('That is not a command. /? lists them.')
  await found.run(call, text)
}
