import { useLayoutEffect, useRef } from 'react'
import { flushSync } from 'react-dom'
import type { Person } from '../../../shared/common/model/person'
import { attempt } from '../../state/feedback'
import { displayNameOf, hasNamesake } from '../../state/names'
import { describePresence, peopleByKey } from '../../state/people'
import { useStation } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog } from '../../ui/dialog/store'
import type { MenuItem } from '../../ui/menu/navigation'
import { Avatar } from './Avatar'

const MARGIN_PX = 8

interface Props {
  person: Person
  /** The name or the avatar that was clicked. */
  beside: DOMRect
  commands: readonly MenuItem[]
}

/** Puts the card under what was clicked, or else above it, and keeps it on the screen. */
function placeCard(card: HTMLElement, beside: DOMRect): void {
  const { offsetWidth, offsetHeight } = card
  const fitsBelow = beside.bottom + offsetHeight + MARGIN_PX <= innerHeight
  const top = fitsBelow ? beside.bottom + 4 : beside.top - offsetHeight - 4
  card.style.top = `${Math.max(MARGIN_PX, top)}px`
  card.style.left = `${Math.max(MARGIN_PX, Math.min(beside.left, innerWidth - offsetWidth - MARGIN_PX))}px`
}

export function PersonCard({ person: clicked, beside, commands }: Props) {
  useStation()
  // A line has the handle that its sender had at the time.
  const person = peopleByKey().get(clicked.sender) ?? clicked
  const { handle, sender, via } = person
  const department = peopleByKey().get(sender)?.department
  const content = useRef<HTMLDivElement>(null)

  useLayoutEffect(() => {
    const card = content.current?.closest('dialog')
    if (!card) return
    placeCard(card, beside)
    const listening = new AbortController()
    // The content fills the dialog, so only a click on the backdrop has the dialog itself as its target.
    card.addEventListener('mousedown', ({ target }) => target === card && closeDialog(), {
      signal: listening.signal,
    })
    window.addEventListener('resize', closeDialog, { signal: listening.signal })
    return () => listening.abort()
  }, [beside])

  function pick({ run }: MenuItem): void {
    flushSync(closeDialog)
    // Run it only after the closed dialog has given the focus back.
    queueMicrotask(() => run && attempt(run))
  }

  return (
    <Dialog title={displayNameOf(person)} topic="help.users" className="person-card">
      <div ref={content} className="content">
        <Avatar person={person} showsPresence />
        <div className="about">
          <strong aria-hidden>
            <bdi>{displayNameOf(person)}</bdi>
          </strong>
          <p>
            <bdi>{via ? `via ${via.handle}` : `@${handle}`}</bdi>
            {department && (
              <>
                {' · '}
                <bdi>{department}</bdi>
              </>
            )}
          </p>
          <p className="presence">{describePresence(person)}</p>
        </div>
        {!via && hasNamesake(person) && (
          <p className="namesake">
            Another key has this name or handle too. This one is <span className="fingerprint">{sender}</span>
          </p>
        )}
        <div className="buttons">
          {commands.map((command, at) => (
            <button
              key={command.label}
              className={at === 0 ? 'button primary' : 'button'}
              title={command.summary}
              aria-pressed={command.checked}
              data-first-focus
              onClick={() => pick(command)}
            >
              {command.label}
            </button>
          ))}
        </div>
      </div>
    </Dialog>
  )
}
