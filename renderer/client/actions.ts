import {
  checkUsage,
  CLIENT_COMMANDS,
  type ClientCommand,
  type ClientCommandName,
} from '../../shared/common/commands/client/commands'
import { keyDefinition } from '../../shared/common/commands/client/preferences'
import { Refusal } from '../../shared/common/model/errors'
import { letterOf } from '../../shared/common/commands/key-presses'
import type { Action } from '../commands/action'
import { replaceSelection } from '../transmit-line/editing'
import { focusTransmitLine } from '../transmit-line/focus'
import { editDraft } from '../transmit-line/store'
import { attempt, refuse } from '../windows/notify'
import { thisWindow } from '../windows/store'
import { client } from './host'

function actionFor(name: string, { usage, run }: ClientCommand): Action {
  function withText(text: string): unknown {
    checkUsage(name, usage, text)
    return run(client, text)
  }
  return { run: () => withText(''), withText }
}

export const CLIENT_ACTIONS = Object.fromEntries(
  Object.entries(CLIENT_COMMANDS).map(([name, command]) => [`typed.${name}`, actionFor(name, command)]),
) as Record<`typed.${ClientCommandName}`, Action>

/** The next key is one that /fkey has defined. */
export function awaitDefinedKey(): void {
  if (client.host.preferences().keys.length === 0)
    throw new Refusal('No key is defined. /fkey KEY TEXT does that.')
  refuse('Now press a key that you have defined with /fkey.')
  function onKey(event: KeyboardEvent): void {
    if (event.key === 'Shift') return
    window.removeEventListener('keydown', onKey, true)
    event.preventDefault()
    event.stopPropagation()
    editDraft(thisWindow(), { problem: undefined })
    const definition = keyDefinition(client.host, letterOf(event) ?? event.key)
    if (definition?.isSent) attempt(() => client.host.run(definition.text))
    else if (definition) {
      focusTransmitLine()
      replaceSelection(definition.text)
    }
  }
  window.addEventListener('keydown', onKey, true)
}
