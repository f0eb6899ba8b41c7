import { useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react'
import { letterOf } from '../../../shared/common/commands/key-presses'
import { hideAttributeMenu, showAttributeMenu, useAttributeMenu } from '../../state/attribute-menu'
import { draftOf, editDraft, useDraft, type DraftPlace } from '../../state/drafts'
import { focusTransmitLine } from '../../state/focus'
import { Icon } from '../../ui/Icon'

const ATTRIBUTES = [
  { name: 'beep', label: 'Beep', summary: 'Beep for those who get this line' },
  { name: 'color', label: 'Color', summary: 'Show this line in the alternate color' },
] as const

type Name = (typeof ATTRIBUTES)[number]['name']

const toggle = (place: DraftPlace, name: Name): void => editDraft(place, { [name]: !draftOf(place)[name] })

function AttributeMenu({ place }: { place: DraftPlace }) {
  const draft = useDraft(place)
  const menu = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => menu.current?.querySelector('button')?.focus(), [])

  function pick(name: Name): void {
    toggle(place, name)
    focusTransmitLine()
  }

  function onKeyDown(event: KeyboardEvent): void {
    const picked = ATTRIBUTES.find(({ label }) => label[0] === letterOf(event))
    if (picked) pick(picked.name)
    else if (event.key === 'Escape') focusTransmitLine()
    else if (event.key.startsWith('Arrow'))
      menu.current?.querySelector<HTMLElement>('button:not(:focus)')?.focus()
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
      {ATTRIBUTES.map(({ name, label, summary }) => (
        <button
          key={name}
          role="menuitemcheckbox"
          aria-label={label}
          aria-checked={draft[name]}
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
  return (
    <div className="attributes">
      {showsMenu && <AttributeMenu place={place} />}
      {children}
      <button
        className="tool"
        tabIndex={-1}
        title="Beep or color"
        onClick={showsMenu ? focusTransmitLine : showAttributeMenu}
      >
        <Icon name="dots" label="Beep or color" />
      </button>
      {ATTRIBUTES.filter(({ name }) => draft[name]).map(({ name, label, summary }) => (
        <button key={name} className={name} title={summary} aria-pressed onClick={() => toggle(place, name)}>
          {label}
        </button>
      ))}
    </div>
  )
}
