import type { ActionId } from '../../shared/common/commands/table'
import { attempt, refuse } from '../windows/notify'
import type { Action } from './action'
import { CHANNEL_ACTIONS } from './actions/channel'
import { FILE_ACTIONS } from './actions/file'
import { HELP_ACTIONS } from './actions/help'
import { KEY_ACTIONS } from './actions/key'
import { USERS_ACTIONS } from './actions/users'
import { WINDOW_ACTIONS } from './actions/window'

export const ACTIONS: Record<ActionId, Action> = {
  ...CHANNEL_ACTIONS,
  ...FILE_ACTIONS,
  ...HELP_ACTIONS,
  ...USERS_ACTIONS,
  ...WINDOW_ACTIONS,
  ...KEY_ACTIONS,
}

export function runCommand(id: ActionId): void {
  const action = ACTIONS[id]
  const reason = action.unavailable?.()
  if (reason !== undefined) refuse(reason)
  else if ('run' in action) attempt(action.run)
}
