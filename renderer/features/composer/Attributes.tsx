import { useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react'
import { letterOf } from '../../../shared/common/commands/key-presses'
import { hideAttributeMenu, showAttributeMenu, useAttributeMenu } from '../../state/attribute-menu'
import { draftOf, editDraft, useDraft, type DraftPlace } from '../../state/drafts'
import { focusTransmitLine } from '../../state/focus'
import { isOn } from '../../state/station'
import { Icon } from '../../ui/Icon'

const ATTRIBUTES = [
  { name: 'beep', label: 'Beep', summary: 'Beep for those who get this line' },
  { name: 'color', label: 'Color', summary: 'Show this line in the alternate color' },
] as const

/** While this is on, it is shown among the draft's extras, where there is room for its words. */
const ASKING = {
  name: 'asksToConfirm',
  label: 'Ask to confirm',
  summary: 'Ask each reader to press Got it',
} as const

type Name = (typeof ATTRIBUTES)[number]['name'] | typeof ASKING.name

function moveFocus(menu: HTMLElement | null, step: 1 | -1): void {
  const buttons = [...(menu?.querySelectorAll('button') ?? [])]
  buttons.at((buttons.findIndex((button) => button.matches(':focus')) + step) % buttons.length)?.focus()
}

const toggle = (place: DraftPlace, name: Name): void => editDraft(place, { [name]: !draftOf(place)[name] })

function AttributeMenu({ place }: { place: DraftPlace }) {
  const draft = useDraft(place)
  const menu = useRef<HTMLDivElement>(null)
  const offered = [...ATTRIBUTES, ...(isOn('Announcements') ? [ASKING] : [])]
  useLayoutEffect(() => menu.current?.querySelector('button')?.focus(), [])

  function pick(name: Name): void {
    toggle(place, name)
    focusTransmitLine()
  }

  function onKeyDown(event: KeyboardEvent): void {
    const picked = offered.find(({ label }) => label[0] === letterOf(event))
    if (picked) pick(picked.name)
    else if (event.key === 'Escape') focusTransmitLine()
    else if (event.key.startsWith('Arrow')) moveFocus(menu.current, /Left|Up/.test(event.key) ? -1 : 1)
    else return
    event.preventDefault()
  }

  return (
    <div
      ref={menu}
      className="attribute-menu"
      role="menu"
      aria-label="Attributes"
      aria-orientation="horizontal"
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget)) hideAttributeMenu()
      }}
    >
      {offered.map(({ name, label, summary }) => (
        <button
          key={name}
          role="menuitemcheckbox"
          aria-label={label}
          aria-checked={draft[name] ?? false}
          title={summary}
          onClick={() => pick(name)}
        >
          <u>{label[0]}</u>
          {label.slice(1)} {draft[name] ? 'on' : 'off'}
        </button>
      ))}
    </div>
  )
}

export function Attributes({ place, children }: { place: DraftPlace; children: ReactNode }) {
  const draft = useDraft(place)
  const showsMenu = useAttributeMenu(({ window }) => window === place.id)
  const title = isOn('Announcements') ? 'Beep or color, or ask to confirm' : 'Beep or color'
  return (
    <div className="attributes">
      {showsMenu && <AttributeMenu place={place} />}
      {children}
      <button
        className="tool"
        tabIndex={-1}
        title={title}
        onClick={showsMenu ? focusTransmitLine : showAttributeMenu}
      >
        <Icon name="dots" label={title} />
      </button>
      {ATTRIBUTES.filter(({ name }) => draft[name]).map(({ name, label, summary }) => (
        <button key={name} className={name} title={summary} aria-pressed onClick={() => toggle(place, name)}>
          {label}
        </button>
      ))}
    </div>
  )
}
