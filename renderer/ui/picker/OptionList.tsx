import { useEffect, type KeyboardEventHandler, type MouseEvent, type ReactNode } from 'react'

interface Props {
  id: string
  label: string
  at: number
  onPick: (index: number, event: MouseEvent) => void
  /** Makes the list take the focus and the keys itself, where no text box steers it. */
  onKeyDown?: KeyboardEventHandler
  children: ReactNode[]
}

/** The ARIA attributes for a text box that keeps the focus while its arrow keys move through an `OptionList`. */
export const listControlProps = (id: string, at: number, count: number) =>
  count > 0 &&
  ({ 'aria-controls': id, 'aria-activedescendant': `${id}-${at}`, 'aria-autocomplete': 'list' } as const)

export function OptionList({ id, label, at, onPick, onKeyDown, children }: Props) {
  useEffect(() => {
    document.getElementById(`${id}-${at}`)?.scrollIntoView({ block: 'nearest' })
  }, [id, at])
  if (children.length === 0) return null
  return (
    <ul
      id={id}
      className="options"
      role="listbox"
      aria-label={label}
      tabIndex={0}
      {...(onKeyDown && { onKeyDown, 'aria-activedescendant': `${id}-${at}`, 'data-first-focus': true })}
      onMouseDown={(event) => event.preventDefault()}
    >
      {children.map((child, index) => (
        <li
          key={index}
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === at}
          onClick={(event) => onPick(index, event)}
        >
          {child}
        </li>
      ))}
    </ul>
  )
}

export const OptionLabel = ({ label, detail }: { label: string; detail?: string }) => (
  <>
    <bdi>{label}</bdi> {detail !== undefined && <span className="detail">{detail}</span>}
  </>
)
