import { commandForChord } from '../../shared/common/commands/table'
import { chordOf } from '../../shared/common/keys'
import { isMac } from '../api'
import { isDialogOpen } from '../dialogs/store'
import { areMenusOpen } from '../menus/store'
import { dismissOffer } from '../status/Banner'
import { focusTransmitLine } from '../transmit-line/focus'
import { runCommand } from './actions'

/** Whether the key would put something into a text box, or take something out. */
function isTyping({ key, ctrlKey, metaKey, altKey, target }: KeyboardEvent): boolean {
  if (['Process', 'Dead', 'Backspace'].includes(key)) return true
  // Space and Enter press a button that was reached with the keyboard.
  if (key === ' ' || key === 'Enter')
    return !(target instanceof HTMLElement && target.matches(':is(a, button):focus-visible'))
  const isShortcut = metaKey || (ctrlKey && !altKey)
  return isShortcut ? key === 'v' : Array.from(key).length === 1
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || isDialogOpen() || areMenusOpen()) return
  const id = event.getModifierState('AltGraph') ? undefined : commandForChord(chordOf(event), isMac)
  if (id) {
    event.preventDefault()
    runCommand(id)
  } else if (event.key === 'Escape') {
    dismissOffer()
    focusTransmitLine()
  } else if (!(event.target instanceof HTMLTextAreaElement) && isTyping(event)) {
    focusTransmitLine()
    if (event.key === 'Enter') event.preventDefault()
  }
}

export function listenToKeyboard(): void {
  window.addEventListener('keydown', onKeyDown)
  // A click on a button leaves the focus where it was, in the transmit line.
  window.addEventListener('mousedown', (event) => {
    if (event.target instanceof Element && event.target.closest('button:not(dialog *)'))
      event.preventDefault()
  })
}
