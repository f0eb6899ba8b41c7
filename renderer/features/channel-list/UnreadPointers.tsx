import { useEffect, useState, type RefObject } from 'react'
import { Icon } from '../../ui/Icon'

type Edge = 'above' | 'below'

/** The entries with unread lines that are scrolled out of sight at that edge of the list, the nearest first. */
function unreadBeyond(list: HTMLElement, edge: Edge): Element[] {
  const view = list.getBoundingClientRect()
  const beyond = Array.from(list.querySelectorAll('[data-unread]')).filter((entry) => {
    const { top, height } = entry.getBoundingClientRect()
    return edge === 'above' ? top + height / 2 < view.top : top + height / 2 > view.bottom
  })
  return edge === 'above' ? beyond.reverse() : beyond
}

/** Points to unread lines beyond the edges of the scrolling list. A click scrolls to the nearest. */
export function UnreadPointers({ list }: { list: RefObject<HTMLElement | null> }) {
  const [edges, setEdges] = useState({ above: false, below: false })
  useEffect(() => {
    const element = list.current
    if (!element) return
    const check = () => {
      const [above, below] = [
        unreadBeyond(element, 'above').length > 0,
        unreadBeyond(element, 'below').length > 0,
      ]
      setEdges((before) => (before.above === above && before.below === below ? before : { above, below }))
    }
    const [resizes, changes] = [new ResizeObserver(check), new MutationObserver(check)]
    resizes.observe(element)
    changes.observe(element, { subtree: true, childList: true, attributeFilter: ['data-unread'] })
    element.addEventListener('scroll', check, { passive: true })
    return () => {
      resizes.disconnect()
      changes.disconnect()
      element.removeEventListener('scroll', check)
    }
  }, [list])

  return (['above', 'below'] as const)
    .filter((edge) => edges[edge])
    .map((edge) => (
      <button
        key={edge}
        className="unread-pointer"
        data-edge={edge}
        tabIndex={-1}
        onClick={() =>
          list.current && unreadBeyond(list.current, edge)[0]?.scrollIntoView({ block: 'center' })
        }
      >
        <Icon name="down" /> Unread {edge}
      </button>
    ))
}
