import { useRef, useState, type SyntheticEvent } from 'react'
import { toName } from '../../../shared/common/model/handles'
import { personOf, type Contact } from '../../../shared/common/model/person'
import { api } from '../../state/api'
import { talkTo } from '../../state/conversations'
import { areGroupsOn } from '../../state/groups'
import { tune } from '../../state/layout'
import { displayNameOf } from '../../state/names'
import { setup } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { FormFooter } from '../../ui/dialog/FormFooter'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { useSubmission } from '../../ui/dialog/use-submission'
import { Icon } from '../../ui/Icon'
import { pickFrom } from '../../ui/picker/Picker'
import { useCloseAndRun } from '../../ui/picker/use-close-and-run'
import { peopleOptions } from '../people/people-options'
import { KeyToCheck, mayJoinGroup, requireKeysAccepted, sizeProblem } from './chosen-people'
import { PeopleChooser } from './PeopleChooser'

const NAMES_IN_SUGGESTION = 3

/** Such as "Ann, Bob, Cy +2". */
function suggestedName(chosen: readonly Contact[]): string {
  const names = [setup().me, ...chosen].map((person) => displayNameOf(person).split(' ')[0])
  const more = names.length - NAMES_IN_SUGGESTION
  return toName(`${names.slice(0, NAMES_IN_SUGGESTION).join(', ')}${more > 0 ? ` +${more}` : ''}`)
}

function NewChat({ startsAsGroup }: { startsAsGroup: boolean }) {
  const closeAndRun = useCloseAndRun()
  const { submit, isBusy, problem, clearProblem } = useSubmission()
  const [chosen, setChosen] = useState<Contact[]>([])
  const [isGroup, setIsGroup] = useState(startsAsGroup)
  const [name, setName] = useState('')
  const form = useRef<HTMLFormElement>(null)

  function choose(people: Contact[]): void {
    setChosen(people)
    if (people.length > 0) setIsGroup(true)
    clearProblem()
  }

  function create(event: SyntheticEvent): void {
    event.preventDefault()
    submit(async (isOpen) => {
      requireKeysAccepted(chosen)
      const channel = await api.createGroup({
        name: name.trim() || suggestedName(chosen),
        people: chosen.map(personOf),
      })
      if (!isOpen()) return
      tune(channel)
      closeDialog()
    })
  }

  function startGroup(): void {
    setIsGroup(true)
    form.current?.querySelector('input')?.focus()
  }

  return (
    <Dialog title="New chat" topic="help.groups" className="picker people-chooser">
      <form ref={form} onSubmit={create}>
        <PeopleChooser
          label="New chat"
          chosen={chosen}
          setChosen={choose}
          mayChoose={mayJoinGroup}
          pickOne={isGroup ? undefined : (person) => closeAndRun(() => talkTo(person))}
        />
        {isGroup ? (
          <>
            <KeyToCheck chosen={chosen} onAccept={clearProblem} />
            <label htmlFor="group-name">Name of the group</label>
            <input
              id="group-name"
              value={name}
              placeholder={chosen.length > 0 ? suggestedName(chosen) : 'Tick the people above first'}
              onChange={({ target }) => {
                setName(target.value)
                clearProblem()
              }}
            />
            <FormFooter problem={sizeProblem(chosen, 1) ?? problem}>
              <button className="button primary" aria-busy={isBusy}>
                {isBusy ? 'Creating…' : 'Create group'}
              </button>
            </FormFooter>
          </>
        ) : (
          <div className="group-offer">
            <p>Click a name for a private chat, or tick several.</p>
            <button type="button" className="button" onClick={startGroup}>
              <Icon name="people" /> New group
            </button>
          </div>
        )}
      </form>
    </Dialog>
  )
}

export function askForNewChat({ startsAsGroup = false } = {}): void {
  if (areGroupsOn()) showDialog(<NewChat startsAsGroup={startsAsGroup} />)
  else pickFrom({ title: 'New chat', placeholder: 'Type a name', options: peopleOptions(talkTo) })
}
