import { usageOf } from '../../../shared/common/commands/slash'
import { commandOf, fullName, type ActionId } from '../../../shared/common/commands/table'
import { Refusal } from '../../../shared/common/model/errors'
import { oneLine } from '../../../shared/common/text/text'
import { createClient } from '../../features/client-commands/host'
import { parseTyped } from '../../features/composer/send'
import { attempt, showRefusal } from '../../state/feedback'
import { thisWindow } from '../../state/layout'
import { matchingOptions } from '../../ui/picker/options'
import { pickFrom } from '../../ui/picker/Picker'
import type { Action } from './actions/action'
import { channelActions } from './actions/channel'
import { FILE_ACTIONS } from './actions/file'
import { HELP_ACTIONS } from './actions/help'
import { keyActions } from './actions/key'
import { MEETING_ACTIONS } from './actions/meeting'
import { RULES_ACTIONS } from './actions/rules'
import { typedActions } from './actions/typed'
import { USERS_ACTIONS } from './actions/users'
import { windowActions } from './actions/window'

export const client = createClient(runScriptLine)

export const ACTIONS: Record<ActionId, Action> = {
  ...channelActions(client),
  ...RULES_ACTIONS,
  ...MEETING_ACTIONS,
  ...FILE_ACTIONS,
  ...HELP_ACTIONS,
  ...USERS_ACTIONS,
  ...windowActions(runCommand),
  ...keyActions(client, runTyped),
  ...typedActions(client),
}

/**
 * Runs a command from outside the menus. If the command has choices, `text` names one of them. If `text` does not
 * settle which, the user picks from a list.
 */
function perform(id: ActionId, text = ''): unknown {
  const action = ACTIONS[id]
  const reason = action.unavailable?.()
  if (reason !== undefined) throw new Refusal(reason)
  if ('run' in action) {
    if (text !== '') throw new Refusal(`${usageOf(id)} takes no text. Type it by itself.`)
    return action.run()
  }
  const options = matchingOptions(action.choices(), text)
  if (options.length === 0)
    throw new Refusal(
      (text === '' && action.ifNone) ||
        `${usageOf(id)} takes one of: ${oneLine(
          action
            .choices()
            .map(({ label }) => label)
            .join(', ') || 'nothing just now',
          120,
        )}`,
    )
  const isExact = options.filter(({ label }) => label.toLowerCase() === text.toLowerCase()).length === 1
  if (text !== '' && options[0] && (options.length === 1 || isExact || /^\d+$/.test(text)))
    return options[0].run()
  pickFrom({ title: fullName(id), placeholder: commandOf(id).summary, options })
  return undefined
}

export function runCommand(id: ActionId): void {
  const reason = ACTIONS[id].unavailable?.()
  if (reason !== undefined) showRefusal(reason)
  else attempt(() => perform(id))
}

/** Runs a slash command. `text` is what followed the command's name. */
async function runTyped(id: ActionId, text: string): Promise<void> {
  const { withText, bare, unavailable } = ACTIONS[id]
  const reason = text === '' ? undefined : unavailable?.()
  if (reason !== undefined) throw new Refusal(reason)
  await (text === '' && bare ? bare() : text !== '' && withText ? withText(text) : perform(id, text))
}

/** Runs or sends a line that comes from a script or a defined key. The draft is left alone. */
async function runScriptLine(line: string): Promise<void> {
  const input = parseTyped(thisWindow(), line)
  await (input.type === 'command' ? runTyped(input.id, input.text) : client.host.send('*', input.text))
}
