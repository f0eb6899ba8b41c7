import { useEffect, useState } from 'react'
import { describeTally, tallyOf } from '../../../shared/common/announcements/confirmations'
import type { AmendedLine } from '../../../shared/common/model/amendments'
import type { Contact } from '../../../shared/common/model/person'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { displayNameOf } from '../../state/names'
import { describePresence, refreshContacts } from '../../state/people'
import { knownReadersOf } from '../../state/readers'
import { isOn, setup, useStation } from '../../state/station'
import { confirm } from '../../ui/dialog/Confirm'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { useSubmission } from '../../ui/dialog/use-submission'
import { Icon } from '../../ui/Icon'
import { BriefText } from '../mentions/BriefText'
import { Avatar } from '../people/Avatar'
import { Handle } from '../people/Handle'
import { pagePeople } from '../people/paging'
import { remindOf } from './confirming'
import { Doubts } from './Doubts'
import { useLookedUpLine } from './use-looked-up-line'

const NEEDS_PASSWORD = 'The line is scrambled, so those who lack the password cannot see or confirm it.'

const countPeople = ({ length }: readonly unknown[]): string =>
  `${length} ${length === 1 ? 'person' : 'people'}`

interface PeopleProps {
  heading: string
  people: readonly Contact[]
  showsPresence?: true
}

function People({ heading, people, showsPresence }: PeopleProps) {
  if (people.length === 0) return null
  return (
    <>
      <h3>
        {heading} <span>{people.length}</span>
      </h3>
      <ul aria-label={heading}>
        {people
          .toSorted((a, b) => displayNameOf(a).localeCompare(displayNameOf(b)))
          .map((person) => (
            <li key={person.sender}>
              <Avatar person={person} showsPresence={showsPresence} /> <Handle person={person} />{' '}
              {showsPresence && <bdi className="detail">{describePresence(person)}</bdi>}
            </li>
          ))}
      </ul>
    </>
  )
}

function askToPage(line: AmendedLine, people: readonly Contact[]): void {
  confirm({
    title: `Page ${countPeople(people)}?`,
    topic: 'help.announcements',
    content: <p>Everyone who has not confirmed gets a page, and a reminder of your line.</p>,
    verb: 'Page',
    run: () => Promise.all([remindOf(line), pagePeople(people)]),
  })
}

function Confirmations({ shown }: { shown: AmendedLine }) {
  // The whole store is followed, because the lists depend on the roster and the cards.
  const { connection } = useStation()
  useEffect(() => void refreshContacts(), [])
  const found = useLookedUpLine(shown.channel, shown, true)
  const line = typeof found.line === 'object' ? found.line : shown
  const tally = tallyOf(line, knownReadersOf(line.channel, line.time))
  const { submit, problem } = useSubmission()
  const [outcome, setOutcome] = useState('')
  const mayCall = tally.waitingFor.length > 0 && typeof found.line === 'object'
  const remind = () =>
    submit(async () => {
      await remindOf(line)
      const who = countPeople(tally.waitingFor)
      setOutcome(
        'problem' in connection
          ? `${who} will be reminded when the shared folder is back.`
          : `Reminded ${who}.`,
      )
    })
  return (
    <Dialog title="Who has confirmed" topic="help.announcements" className="confirmations">
      <button className="icon-button close" title="Close" onClick={closeDialog}>
        <Icon name="close" label="Close" />
      </button>
      <blockquote>
        {found.line === 'deleted' ? (
          <i>This line was deleted.</i>
        ) : (
          <BriefText text={textWithAttachment(line)} toAll={line.toAll} />
        )}
      </blockquote>
      <p role="status">
        <strong>{found.line === 'waiting' ? 'Counting…' : `${describeTally(tally)}.`}</strong> {outcome}
      </p>
      {found.line !== 'waiting' && (
        <div className="people" role="group" aria-label="Readers" tabIndex={0}>
          <People heading="Not yet" people={tally.waitingFor} showsPresence />
          <People heading="Confirmed" people={tally.confirmed} />
        </div>
      )}
      <Doubts reasons={[...(line.scrambled && mayCall ? [NEEDS_PASSWORD] : []), ...found.problems]} />
      {problem !== undefined && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="buttons">
        {mayCall && (isOn('Private') || setup().hasPageCommand) && (
          <button className="button" onClick={() => askToPage(line, tally.waitingFor)}>
            Page the rest…
          </button>
        )}
        {mayCall && (
          <button
            className="button primary"
            aria-disabled={outcome !== ''}
            onClick={outcome === '' ? remind : undefined}
          >
            Remind the rest
          </button>
        )}
      </div>
    </Dialog>
  )
}

export const showConfirmations = (line: AmendedLine): void => showDialog(<Confirmations shown={line} />)
