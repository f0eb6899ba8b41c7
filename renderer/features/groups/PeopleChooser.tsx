import { useRef, useState, type KeyboardEvent, type MouseEvent } from 'react'
import type { Contact } from '../../../shared/common/model/person'
import { distinctNameOf } from '../../state/names'
import { Icon } from '../../ui/Icon'
import { listControlProps, OptionLabel, OptionList } from '../../ui/picker/OptionList'
import { highlightAfterKey, matchingOptions } from '../../ui/picker/options'
import { peopleOptions } from '../people/people-options'

const MAX_SHOWN = 60
const NOWHERE = -1

interface Props {
  label: string
  chosen: readonly Contact[]
  setChosen: (people: Contact[]) => void
  /** Whether the person can be ticked. The others are listed only while `pickOne` is given. */
  mayChoose: (person: Contact) => boolean
  /** While this is given, a click or Enter picks that one person. Their tick box, or Shift with either, ticks them. */
  pickOne?: (person: Contact) => void
}

/** A list of people that is narrowed by typing, with a tick box for each. */
export function PeopleChooser({ label, chosen, setChosen, mayChoose, pickOne }: Props) {
  const [typed, setTyped] = useState('')
  const [at, setAt] = useState(0)
  const input = useRef<HTMLInputElement>(null)
  const options = peopleOptions(() => undefined).filter(({ person }) => pickOne ?? mayChoose(person))
  const shown = matchingOptions(options, typed).slice(0, MAX_SHOWN)
  const isChosen = ({ sender }: Contact) => chosen.some((person) => person.sender === sender)

  function toggle(person: Contact): void {
    setChosen(
      isChosen(person) ? chosen.filter(({ sender }) => sender !== person.sender) : [...chosen, person],
    )
    // After a name has been typed and ticked nothing is highlighted, so that another Enter submits the form.
    const rest = shown.filter((each) => mayChoose(each.person))
    setAt(typed === '' ? rest.findIndex((each) => each.person.sender === person.sender) : NOWHERE)
    setTyped('')
    input.current?.focus()
  }

  function pick(index: number, isForTicking: boolean): void {
    const person = shown[index]?.person
    if (!person) return
    if (pickOne && !(isForTicking && mayChoose(person))) pickOne(person)
    else toggle(person)
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return
    const next = highlightAfterKey(event.key, at, shown.length)
    if (next !== undefined) setAt(next)
    else if (event.key === 'Enter' && at !== NOWHERE) pick(at, event.shiftKey)
    else if (event.key === 'Backspace' && typed === '' && !event.repeat) setChosen(chosen.slice(0, -1))
    else return
    event.preventDefault()
  }

  const isForTicking = ({ target, shiftKey }: MouseEvent) =>
    shiftKey || (target instanceof Element && target.closest('.tick-box') !== null)

  return (
    <>
      <input
        ref={input}
        aria-label="Type a name"
        placeholder="Type a name"
        {...listControlProps('picked', at, at === NOWHERE ? 0 : shown.length)}
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value)
          setAt(0)
        }}
        onKeyDown={onKeyDown}
      />
      <OptionList
        id="picked"
        label={label}
        at={at}
        onPick={(index, event) => pick(index, isForTicking(event))}
      >
        {shown.map(({ person, label: name, detail }) => (
          <span key={person.sender} className="person-option">
            <span
              className="tick-box"
              data-state={isChosen(person) ? 'ticked' : mayChoose(person) ? 'empty' : 'none'}
              title={mayChoose(person) ? 'Tick several people for a group' : undefined}
            >
              {isChosen(person) && <Icon name="check" label="ticked" />}
            </span>
            <OptionLabel label={name} detail={detail} />
          </span>
        ))}
      </OptionList>
      {shown.length === 0 && (
        <p role="status">
          {typed === ''
            ? 'There is nobody to choose. Colleagues appear when they open the same shared folder.'
            : 'Nothing matches. Try fewer letters.'}
        </p>
      )}
      {chosen.length > 0 && (
        <ul className="chosen-people" aria-label="Chosen">
          {chosen.map((person) => (
            <li key={person.sender}>
              <button type="button" title="Take out" onClick={() => toggle(person)}>
                <bdi>{distinctNameOf(person)}</bdi>
                <Icon name="close" label="Take out" />
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  )
}
