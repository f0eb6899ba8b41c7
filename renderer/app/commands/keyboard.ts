import { commandForChord } from '../../../shared/common/commands/table'
import { chordOf, isCharacterKey } from '../../../shared/common/commands/key-presses'
import { focusedTransmitLine, focusTransmitLine } from '../../state/focus'
import { areMenusOpen } from '../../state/menus'
import { isDialogOpen } from '../../ui/dialog/store'
import { useHelp } from '../../ui/help'
import { isMac } from '../../ui/platform'
import type { Hold } from './actions/action'
import { ACTIONS, runCommand } from './run'

/** Whether the key press is typing, which goes to the transmit line unless another text box has the focus. */
function isTyping(event: KeyboardEvent): boolean {
  const { key, target } = event
  if (target instanceof HTMLInputElement) return false
  // Space and Enter press a button that was reached with the keyboard.
  if (key === ' ' || key === 'Enter')
    return !(target instanceof HTMLElement && target.matches(':is(a, button):focus-visible'))
  return ['Process', 'Dead', 'Backspace', 'Ctrl-V', 'Cmd-V'].includes(chordOf(event)) || isCharacterKey(event)
}

/** By the code of each key that is down for a command, what its release does. */
const heldKeys = new Map<string, () => void>()

function holdKey({ code, repeat }: KeyboardEvent, { press, release }: Hold): void {
  if (repeat) return
  heldKeys.set(code, release)
  press()
}

function onKeyUp({ code }: KeyboardEvent): void {
  heldKeys.get(code)?.()
  heldKeys.delete(code)
}

function onKeyDown(event: KeyboardEvent): void {
  // Keys that an input method is using, such as the Enter that confirms a word, are not commands.
  if (event.defaultPrevented || event.isComposing || areMenusOpen() || useHelp.getState().topic) return
  const id = event.getModifierState('AltGraph') ? undefined : commandForChord(chordOf(event), isMac)
  if (isDialogOpen() && id !== 'key.help') return

  const action = id && ACTIONS[id]
  if (id && action && 'run' in action && action.takesKey?.() !== false) {
    event.preventDefault()
    if (action.hold) holdKey(event, action.hold)
    else if (!(event.repeat && action.ignoresRepeats)) runCommand(id)
  } else if (!focusedTransmitLine() && isTyping(event)) {
    focusTransmitLine()
    if (event.key === 'Enter') event.preventDefault()
  }
}

export function listenToKeyboard(): void {
  window.addEventListener('keydown', onKeyDown)
  window.addEventListener('keyup', onKeyUp, { capture: true })
  // A click on a button leaves the focus where it was, in the transmit line.
  window.addEventListener('mousedown', (event) => {
    if (event.target instanceof Element && event.target.closest('button:not(dialog *)'))
      event.preventDefault()
  })
}
