import { useEffect, useMemo, useRef, type KeyboardEvent } from 'react'
import { commandForChord } from '../../../shared/common/commands/table'
import { chordOf, letterOf } from '../../../shared/common/commands/key-presses'
import { attempt, showRefusal } from '../../state/feedback'
import { setMenuPath, useMenus } from '../../state/menus'
import { useStation, whyNoHelp } from '../../state/station'
import { Icon } from '../../ui/Icon'
import { MenuList } from '../../ui/menu/MenuList'
import { itemAt, navigate, SYSTEM_KEYS, type MenuStep } from '../../ui/menu/navigation'
import { isMac } from '../../ui/platform'
import { ACTIONS, runCommand } from '../commands/run'
import { buildMenus } from './tree'
import { useModeration } from '../../state/channel-status'
import { isInSight } from '../../state/command-sight'
import { useCurrentChannel } from '../../state/layout'
import { PanelButton } from '../panes/SidePanels'

const TYPING_PAUSE_MS = 800

function applyStep({ path, picked }: MenuStep): void {
  setMenuPath(path)
  if (picked?.unavailable !== undefined) showRefusal(picked.unavailable)
  else if (picked?.run) attempt(picked.run)
}

export function MenuBar() {
  const { path, showsHint } = useMenus()
  const isOpen = path.length > 0
  useCurrentChannel()
  useStation(({ setup }) => setup.leaders.length)
  const hasMeetingMenu = useModeration(() => isInSight('meeting'))
  // The menus are built when they open and then left alone, so that no item moves under the highlight.
  const builtFor = isOpen ? 'open' : hasMeetingMenu
  const bar = useMemo(() => ({ builtFor, items: buildMenus(ACTIONS, isMac, isInSight) }), [builtFor]).items
  const highlighted = itemAt(bar, path)
  const typing = useRef({ text: '', at: 0, level: 0 })

  useEffect(() => {
    const closeFromOutside = ({ target }: MouseEvent) => {
      if (!(target instanceof Element && target.closest('[role=menubar]'))) setMenuPath([])
    }
    const listening = new AbortController()
    window.addEventListener('mousedown', closeFromOutside, { signal: listening.signal })
    window.addEventListener('blur', () => setMenuPath([]), { signal: listening.signal })
    return () => listening.abort()
  }, [])

  function onKeyDown(event: KeyboardEvent): void {
    if (!isOpen) return
    const chord = chordOf(event)
    const command = commandForChord(chord, isMac)
    if (SYSTEM_KEYS.includes(chord)) return
    event.preventDefault()
    if (command === 'key.menu' || event.key === 'Tab') setMenuPath([])
    else if (command === 'key.help' || (chord === 'Esc' && showsHint))
      useMenus.setState({ showsHint: !showsHint })
    else {
      const { text, at, level } = typing.current
      const goesOn = event.timeStamp - at < TYPING_PAUSE_MS && level === path.length
      const typed = event.key.length === 1 ? (goesOn ? text : '') + event.key.toLowerCase() : ''
      typing.current = { text: typed, at: event.timeStamp, level: path.length }
      applyStep(navigate(bar, path, letterOf(event) ?? chord, typed))
    }
  }

  return (
    <header className="menu-bar menus" data-open={isOpen || undefined} onKeyDown={onKeyDown}>
      <PanelButton panel="channels" />
      <MenuList bar={bar} above={[]} path={path} onStep={applyStep} />
      <p id="menu-summary" data-refusal={highlighted?.unavailable !== undefined || undefined}>
        {highlighted?.unavailable ?? highlighted?.summary}
      </p>
      <button
        className="find"
        tabIndex={-1}
        aria-label="Search"
        title="Search"
        onClick={() => runCommand('channel.find')}
      >
        <Icon name="search" /> <span>Search</span>
      </button>
      <PanelButton panel="people" />
      {showsHint && highlighted && (
        <div className="menu-hint" role="status">
          <strong>{highlighted.label}</strong>
          {whyNoHelp() ?? highlighted.hint}
        </div>
      )}
    </header>
  )
}
