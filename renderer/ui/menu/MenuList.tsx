import { useLayoutEffect, useRef, type MouseEvent } from 'react'
import { Icon } from '../Icon'
import { itemAt, openOrPick, type MenuItem, type MenuPath, type MenuStep } from './navigation'

const MARGIN_PX = 8

interface Props {
  bar: readonly MenuItem[]
  /** The path to the item that this list hangs from. */
  above: MenuPath
  path: MenuPath
  onStep: (step: MenuStep) => void
}

/** Puts a pulldown under its title, or a submenu beside its item, and keeps it on the screen. */
function place(list: HTMLElement, isPulldown: boolean): void {
  const from = list.previousElementSibling?.getBoundingClientRect()
  if (!from) return
  const left = Math.min(isPulldown ? from.left : from.right + 2, innerWidth - list.offsetWidth - MARGIN_PX)
  const top = Math.min(
    isPulldown ? from.bottom + 3 : from.top - 5,
    innerHeight - list.offsetHeight - MARGIN_PX,
  )
  Object.assign(list.style, { left: `${Math.max(0, left)}px`, top: `${Math.max(0, top)}px` })
}

function Label({ label, hotAt = -1 }: MenuItem) {
  if (hotAt < 0) return <bdi className="label">{label}</bdi>
  return (
    <span className="label">
      {label.slice(0, hotAt)}
      <u>{label[hotAt]}</u>
      {label.slice(hotAt + 1)}
    </span>
  )
}

function Item({ item, index, ...props }: Props & { item: MenuItem; index: number }) {
  const { bar, above, path, onStep } = props
  const here = [...above, index]
  const isOnBar = above.length === 0
  const isOnPath = path[above.length] === index
  const isHighlighted = isOnPath && path.length === here.length
  const isExpanded = isOnPath && !isHighlighted
  const element = useRef<HTMLDivElement>(null)

  useLayoutEffect(() => {
    if (isHighlighted) element.current?.focus()
  }, [isHighlighted])

  const onClick = () => onStep(isOnBar && isExpanded ? { path: [] } : openOrPick(bar, here))
  function onMouseMove({ movementX, movementY }: MouseEvent): void {
    // Ignore an event without movement, which Chromium sends when a menu opens under a resting pointer.
    if (path.length === 0 || isOnPath || (movementX === 0 && movementY === 0)) return
    const opens = item.items && item.unavailable === undefined && (!isOnBar || path.length > 1)
    onStep(opens ? openOrPick(bar, here) : { path: here })
  }

  return (
    <li role="none" data-starts-group={item.startsGroup}>
      <div
        ref={element}
        role={item.checked === undefined ? 'menuitem' : item.isChoice ? 'menuitemradio' : 'menuitemcheckbox'}
        tabIndex={-1}
        aria-label={item.label}
        aria-description={item.detail}
        aria-checked={item.checked}
        aria-disabled={item.unavailable !== undefined}
        aria-haspopup={item.items && 'menu'}
        aria-expanded={item.items && isExpanded}
        aria-describedby={isHighlighted ? 'menu-summary' : undefined}
        data-on-path={isOnPath || undefined}
        onMouseDown={(event) => event.preventDefault()}
        onClick={onClick}
        onMouseMove={onMouseMove}
      >
        {!isOnBar && <span className="tick">{item.checked && <Icon name="check" />}</span>}
        <Label {...item} />
        {item.detail !== undefined && <span className="detail" data-text={item.detail} />}
        {!isOnBar && item.items && <Icon name="more" />}
      </div>
      {isExpanded && <MenuList {...props} above={here} />}
    </li>
  )
}

/** The menu bar, a pulldown or a submenu. */
export function MenuList(props: Props) {
  const { bar, above } = props
  const parent = itemAt(bar, above)
  const list = useRef<HTMLUListElement>(null)

  useLayoutEffect(() => {
    if (list.current && above.length > 0) place(list.current, above.length === 1)
  })

  return (
    <ul ref={list} role={parent ? 'menu' : 'menubar'} aria-label={parent?.label ?? 'Main menu'}>
      {(parent?.items ?? bar).map((item, index) => (
        <Item key={index} {...props} item={item} index={index} />
      ))}
    </ul>
  )
}
