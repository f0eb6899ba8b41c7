import { useState, type KeyboardEvent, type SyntheticEvent } from 'react'
import { peopleCalled } from '../../../shared/common/model/people'
import type { Person } from '../../../shared/common/model/person'
import { hasWordStarting } from '../../../shared/common/text/text'
import { everyone } from '../../state/people'
import { isMe, useStation } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { FormFooter } from '../../ui/dialog/FormFooter'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { useSubmission } from '../../ui/dialog/use-submission'
import { listControlProps, OptionLabel, OptionList } from '../../ui/picker/OptionList'
import { highlightAfterKey, matchingOptions } from '../../ui/picker/options'
import { peopleOptions } from './people-options'

const MAX_SHOWN = 60

interface Props {
  pagePerson: (person: Person) => Promise<void>
  pageName: (name: string) => Promise<void>
}

function PageDialog({ pagePerson, pageName }: Props) {
  // The whole store is followed, because the list depends on the roster, the cards and the known keys.
  const { hasPageCommand } = useStation().setup
  const [typed, setTyped] = useState('')
  /** A key and not a position, so that the highlight stays on its person when the list changes. */
  const [picked, setPicked] = useState<string>()
  const { submit, isBusy, problem, clearProblem } = useSubmission()
  const colleagues = peopleOptions(pagePerson).filter(({ person }) => !isMe(person.sender) && !person.via)
  const shown = matchingOptions(colleagues, typed).slice(0, MAX_SHOWN)
  // A name on the network need not be in the list, so with Page= the start of a name is never completed.
  const isObvious =
    !hasPageCommand &&
    typed.trim() !== '' &&
    shown.length === 1 &&
    shown.every(
      ({ label, person }) =>
        hasWordStarting(`${label} ${person.handle}`, typed) &&
        peopleCalled(typed, everyone()).every(({ sender }) => sender === person.sender),
    )
  const at = isObvious ? 0 : shown.findIndex(({ person }) => person.sender === picked)

  const page = (index: number) =>
    submit(async (isOpen) => {
      const person = shown[index]?.person
      await (person ? pagePerson(person) : pageName(typed))
      if (isOpen()) closeDialog()
    })

  function onSubmit(event: SyntheticEvent): void {
    event.preventDefault()
    page(at)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const next = highlightAfterKey(event.key, at, shown.length)
    if (next === undefined || event.nativeEvent.isComposing) return
    event.preventDefault()
    setPicked(shown[next]?.person.sender)
  }

  return (
    <Dialog title="Page someone" topic="help.users">
      <form onSubmit={onSubmit}>
        <p>
          {hasPageCommand
            ? 'Puts a message on the screen of a colleague, even one who is not on the air.'
            : 'Calls a colleague with a private message that beeps.'}
        </p>
        <label htmlFor="paged">
          {hasPageCommand ? 'Their network name, usually the login name' : 'Their name'}
        </label>
        <div className="field" onKeyDown={onKeyDown}>
          <input
            id="paged"
            {...listControlProps('pageable', at, at < 0 ? 0 : shown.length)}
            aria-invalid={problem !== undefined}
            value={typed}
            onChange={({ target }) => {
              setTyped(target.value)
              setPicked(undefined)
              clearProblem()
            }}
          />
        </div>
        <div className="suggestions" onKeyDown={onKeyDown}>
          <OptionList id="pageable" label="Colleagues" at={at} onPick={page}>
            {shown.map(({ person, label, detail }) => (
              <OptionLabel key={person.sender} label={label} detail={detail} />
            ))}
          </OptionList>
        </div>
        <FormFooter problem={problem}>
          <button className="button primary" aria-busy={isBusy}>
            {isBusy ? 'Paging…' : 'Page'}
          </button>
        </FormFooter>
      </form>
    </Dialog>
  )
}

export const showPageDialog = (props: Props): void => showDialog(<PageDialog {...props} />)
