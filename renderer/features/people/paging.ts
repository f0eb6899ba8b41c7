// Paging calls a colleague with a private line that beeps. Where Page= is set, it also runs that command.
import { messageOf, Refusal } from '../../../shared/common/model/errors'
import { describePaging, CALL_OUT_LEFT } from '../../../shared/common/model/paging'
import type { Person } from '../../../shared/common/model/person'
import type { ProgramOutcome } from '../../../shared/common/model/program-outcome'
import { isolateDirection } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { channelWith, unconfirmedIn } from '../../state/conversations'
import { showNote } from '../../state/feedback'
import { displayNameOf } from '../../state/names'
import { presenceOf, refreshContacts } from '../../state/people'
import { isDisabledUser, isMe, setup, unavailableIfOff, useStation } from '../../state/station'
import { resolvePersonName } from '../../state/typed-names'
import { showPageDialog } from './PageDialog'

function requirePrivateMessages(): void {
  const reason = unavailableIfOff('Private')()
  if (reason !== undefined) throw new Refusal(`A page is a private message. ${reason}`)
}

async function callOut(person: Person): Promise<void> {
  const name = isolateDirection(displayNameOf(person))
  requirePrivateMessages()
  if (isMe(person.sender)) throw new Refusal('You cannot page yourself.')
  if (person.via) throw new Refusal(`${name} is not using CB Radio, and cannot be paged in it.`)
  if (isDisabledUser(person.sender))
    throw new Refusal(`You have disabled ${name}. Users › Enable undoes that.`)
  if (unconfirmedIn(channelWith(person)))
    throw new Refusal(`${name} has a new key. Open a private chat with them, and accept the key first.`)
  await api.callOut(person.sender)
}

function describeCallOut(person: Person): string {
  const name = isolateDirection(displayNameOf(person))
  if (useStation.getState().connection.state === 'offline')
    return `${name} will be paged when the shared folder can be reached.`
  const presence = presenceOf(person.sender)
  if (presence === 'off') return `Paged ${name}, who is off the air and will see it when they are back.`
  if (presence === 'quiet') return `Paged ${name}, who has Do not disturb on and will not hear it.`
  return `Paged ${name}, with a private message that beeps.`
}

function reportCommand(name: string, outcome: ProgramOutcome, aboutCallOut: string): void {
  const report = [describePaging(isolateDirection(name.trim()), outcome), aboutCallOut, outcome.output]
  showNote(report.filter(Boolean).join('\n').trim(), outcome.succeeded ? 'info' : 'warning')
}

/** Pages a person by their key, and reports it in the conversation. It rejects, with the reason, if it cannot try. */
export async function pagePerson(person: Person): Promise<void> {
  if (!setup().hasPageCommand) {
    await callOut(person)
    showNote(describeCallOut(person))
    return
  }
  // The two ways of reaching them do not depend on each other.
  const aboutCallOut = await callOut(person).then(
    () => CALL_OUT_LEFT,
    (error: unknown) => `No call-out was left for them. ${messageOf(error)}`,
  )
  await api.runPageCommand(person.handle).then(
    (outcome) => reportCommand(person.handle, outcome, aboutCallOut),
    (error: unknown) =>
      showNote(`The Page command was not run. ${messageOf(error)}\n${aboutCallOut}`, 'warning'),
  )
}

/** Pages several people, and reports it in one note. Someone who cannot be paged does not stop the others. */
export async function pagePeople(people: readonly Person[]): Promise<void> {
  if (setup().hasPageCommand) {
    for (const person of people) await pagePerson(person)
    return
  }
  const problems: string[] = []
  for (const person of people)
    await callOut(person).catch((error: unknown) =>
      problems.push(`${isolateDirection(displayNameOf(person))} was not paged. ${messageOf(error)}`),
    )
  const report = `Paged ${people.length - problems.length} of ${people.length}, with a private message that beeps.`
  showNote([report, ...problems].join('\n'), problems.length > 0 ? 'warning' : 'info')
}

/** Pages by a typed name. With Page= set it may be a name on the network, of someone who has never used CB Radio. */
export async function pageAndReport(name: string): Promise<void> {
  if (name.trim() === '') throw new Refusal('Type a name, or pick one from the list.')
  if (setup().hasPageCommand) {
    const outcome = await api.page(name)
    reportCommand(name, outcome, outcome.hasLeftCallOut ? CALL_OUT_LEFT : '')
  } else {
    requirePrivateMessages()
    await pagePerson(await resolvePersonName(name.trim()))
  }
}

export function askWhomToPage(): void {
  showPageDialog({ pagePerson, pageName: pageAndReport })
  void refreshContacts()
}
