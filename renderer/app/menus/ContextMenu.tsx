import { useEffect, useMemo } from 'react'
import { PersonCard } from '../../features/people/PersonCard'
import { attempt } from '../../state/feedback'
import { personTarget, useContextMenu, usePersonCard } from '../../state/targets'
import { showDialog } from '../../ui/dialog/store'
import { PopupMenu } from '../../ui/menu/PopupMenu'
import { menuFor } from './target-actions'

const close = (): void => useContextMenu.setState({ menu: undefined })

/** A person's card has the commands of their right-click menu as buttons. */
const showPersonCards = (): (() => void) =>
  usePersonCard.subscribe(({ card }) => {
    if (card) showDialog(<PersonCard {...card} commands={menuFor(personTarget(card.person))} />)
  })

export function ContextMenu() {
  const { menu } = useContextMenu()
  const items = useMemo(() => (menu ? menuFor(menu.target) : []), [menu])
  useEffect(showPersonCards, [])
  if (!menu || items.length === 0) return null
  return (
    <PopupMenu
      key={`${menu.target.type} ${menu.at.x} ${menu.at.y}`}
      label="Right-click menu"
      items={items}
      at={menu.at}
      onPick={({ run }) => run && attempt(run)}
      onClose={close}
    />
  )
}
