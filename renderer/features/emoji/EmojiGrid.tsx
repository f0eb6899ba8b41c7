import { useCallback, useMemo, useRef, useState, type KeyboardEvent } from 'react'
import { useSavedState } from '../../state/saved-state'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog } from '../../ui/dialog/store'
import { Icon } from '../../ui/Icon'
import { useCloseAndRun } from '../../ui/picker/use-close-and-run'
import type { Emoji } from './catalog'
import { inSkinTone, recentIn, rememberEmoji } from './choices'
import { emojiOptionId, EmojiSection } from './EmojiSection'
import { GRID_COLUMNS, placeAfterKey, type GridPlace } from './grid-places'
import { searchEmoji } from './search'
import { SkinTones } from './SkinTones'

const MAX_FOUND = 20 * GRID_COLUMNS

const FIRST: GridPlace = { section: 0, at: 0 }

/** `group` is Emojibase's number. */
const GROUPS = [
  { group: 0, title: 'Smileys', icon: '😀' },
  { group: 1, title: 'People', icon: '👋' },
  { group: 3, title: 'Animals and nature', icon: '🐻' },
  { group: 4, title: 'Food and drink', icon: '🍎' },
  { group: 5, title: 'Travel and places', icon: '🚗' },
  { group: 6, title: 'Activities', icon: '⚽' },
  { group: 7, title: 'Objects', icon: '💡' },
  { group: 8, title: 'Symbols', icon: '🔣' },
  { group: 9, title: 'Flags', icon: '🏁' },
]

const groupsOf = (catalog: readonly Emoji[]) => [
  { title: 'Recent', icon: '🕘', emoji: recentIn(catalog) },
  ...GROUPS.map(({ group, ...rest }) => ({ ...rest, emoji: catalog.filter((each) => each.group === group) })),
]

interface Props {
  title: string
  catalog: readonly Emoji[]
  take: (emoji: string) => unknown
}

/** The search box keeps the focus, while the arrow keys move through the grid. */
export function EmojiGrid({ title, catalog, take }: Props) {
  const closeAndRun = useCloseAndRun()
  const skinTone = useSavedState((saved) => saved.skinTone)
  const search = useRef<HTMLInputElement>(null)
  const [typed, setTyped] = useState('')
  const [place, setPlace] = useState(FIRST)
  const groups = useMemo(() => groupsOf(catalog), [catalog])
  const found = useMemo(() => searchEmoji(catalog, typed).slice(0, MAX_FOUND), [catalog, typed])
  const isSearching = typed.trim() !== ''
  const sections = isSearching ? [{ title: 'Found', emoji: found }] : groups
  const current = sections[place.section]?.emoji[place.at]

  const pick = useCallback(
    (emoji: Emoji) => {
      rememberEmoji(emoji.emoji)
      closeAndRun(() => take(inSkinTone(emoji, skinTone)))
    },
    [closeAndRun, take, skinTone],
  )

  function goTo(next: GridPlace, block: ScrollLogicalPosition, text = typed): void {
    setTyped(text)
    setPlace(next)
    requestAnimationFrame(() => document.getElementById(emojiOptionId(next))?.scrollIntoView({ block }))
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, altKey, metaKey, nativeEvent } = event
    if (nativeEvent.isComposing || shiftKey || ctrlKey || altKey || metaKey) return
    // From the first emoji, Left goes back into the typed text, and Right leaves that only at its end.
    const isInText =
      key === 'ArrowLeft' || (key === 'ArrowRight' && search.current?.selectionEnd !== typed.length)
    if (isSearching && place.at === 0 && isInText) return
    const next = placeAfterKey(
      key,
      place,
      sections.map(({ emoji }) => emoji.length),
    )
    if (next) goTo(next, key.startsWith('Page') ? 'start' : 'nearest')
    else if (key === 'Enter' && current) pick(current)
    else return
    event.preventDefault()
  }

  return (
    <Dialog title={title} topic="help.lines" className="picker emoji-grid">
      <input
        ref={search}
        aria-label="Find an emoji by name"
        placeholder="Find an emoji by name"
        aria-controls="emoji"
        aria-autocomplete="list"
        aria-activedescendant={current && emojiOptionId(place)}
        value={typed}
        onChange={({ target }) => goTo(FIRST, 'start', target.value)}
        onKeyDown={onKeyDown}
      />
      <div className="groups">
        {groups.map((group, section) => (
          <button
            key={group.title}
            tabIndex={-1}
            title={group.title}
            aria-label={group.title}
            aria-current={!isSearching && section === place.section}
            onClick={() => {
              goTo({ section, at: 0 }, 'start', '')
              search.current?.focus()
            }}
          >
            {group.icon}
          </button>
        ))}
      </div>
      <div
        id="emoji"
        role="listbox"
        aria-label={title}
        tabIndex={0}
        aria-activedescendant={current && emojiOptionId(place)}
        hidden={!current}
        onKeyDown={onKeyDown}
        onMouseDown={(event) => event.preventDefault()}
      >
        {sections.map((section, number) => (
          <EmojiSection
            key={section.title}
            number={number}
            title={section.title}
            emoji={section.emoji}
            skinTone={skinTone}
            highlighted={number === place.section ? place.at : undefined}
            onPoint={setPlace}
            onPick={pick}
          />
        ))}
      </div>
      {!current && <p role="status">Nothing matches. Try another word.</p>}
      <footer>
        <span className="name">{current && `:${current.shortcode}:`}</span>
        <SkinTones />
      </footer>
      <button className="icon-button close" title="Close" tabIndex={-1} onClick={closeDialog}>
        <Icon name="close" label="Close" />
      </button>
    </Dialog>
  )
}
