import { useState, type SyntheticEvent } from 'react'
import { Refusal } from '../../../shared/common/model/errors'
import { memberIn, type Group } from '../../../shared/common/model/group'
import { personOf, type Contact } from '../../../shared/common/model/person'
import { isolateDirection } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { Dialog } from '../../ui/dialog/Dialog'
import { FormFooter } from '../../ui/dialog/FormFooter'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { useSubmission } from '../../ui/dialog/use-submission'
import { KeyToCheck, mayJoinGroup, requireKeysAccepted, sizeProblem } from './chosen-people'
import { PeopleChooser } from './PeopleChooser'

function AddPeople({ group }: { group: Group }) {
  const { submit, isBusy, problem, clearProblem } = useSubmission()
  const [chosen, setChosen] = useState<Contact[]>([])

  function add(event: SyntheticEvent): void {
    event.preventDefault()
    submit(async (isOpen) => {
      if (chosen.length === 0) throw new Refusal('Tick the people whom you want to add.')
      requireKeysAccepted(chosen)
      await api.addToGroup({ channel: group.channel, people: chosen.map(personOf) })
      if (isOpen()) closeDialog()
    })
  }

  return (
    <Dialog
      title={`Add people to ${isolateDirection(group.name)}`}
      topic="help.groups"
      className="picker people-chooser"
    >
      <form onSubmit={add}>
        <p>They can read what is said from now on, and nothing earlier.</p>
        <PeopleChooser
          label="People to add"
          chosen={chosen}
          setChosen={(people) => {
            setChosen(people)
            clearProblem()
          }}
          mayChoose={(person) => mayJoinGroup(person) && !memberIn(group, person.sender)}
        />
        <KeyToCheck chosen={chosen} onAccept={clearProblem} />
        <FormFooter problem={sizeProblem(chosen, group.members.length) ?? problem}>
          <button className="button primary" aria-busy={isBusy}>
            {isBusy ? 'Adding…' : 'Add'}
          </button>
        </FormFooter>
      </form>
    </Dialog>
  )
}

export const askWhomToAdd = (group: Group): void => showDialog(<AddPeople group={group} />)
