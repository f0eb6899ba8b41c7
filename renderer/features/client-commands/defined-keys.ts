import { ClientCommandRunner } from '../../../shared/common/commands/client/runner'
import { Refusal } from '../../../shared/common/model/errors'
import { keyDefinition } from '../../../shared/common/commands/client/preferences'
import { letterOf } from '../../../shared/common/commands/key-presses'
import { editDraft } from '../../state/drafts'
import { attempt, showRefusal } from '../../state/feedback'
import { focusTransmitLine } from '../../state/focus'
import { thisWindow } from '../../state/layout'
import { replaceSelection } from '../composer/editing'

/** Waits for one key press, and sends or inserts the text that /fkey has defined for that key. */
export function awaitDefinedKey(runner: ClientCommandRunner): void {
  if (runner.host.preferences().keys.length === 0)
    throw new Refusal('You have not defined any keys. Define one with /fkey KEY TEXT.')
  showRefusal('Now press a key that you have defined with /fkey.')
  function onKey(event: KeyboardEvent): void {
    if (event.key === 'Shift') return
    window.removeEventListener('keydown', onKey, true)
    event.preventDefault()
    event.stopPropagation()
    editDraft(thisWindow(), { problem: undefined })
    const definition = keyDefinition(runner.host, letterOf(event) ?? event.key)
    if (definition?.isSent) attempt(() => runner.host.run(definition.text))
    else if (definition) {
      focusTransmitLine()
      replaceSelection(definition.text)
    }
  }
  window.addEventListener('keydown', onKey, true)
}
