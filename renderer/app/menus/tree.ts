import { keysOf, plainLabel } from '../../../shared/common/commands/command'
import {
  commandOf,
  isAction,
  menuItemsOf,
  type ActionId,
  type CommandId,
} from '../../../shared/common/commands/table'
import type { MenuItem } from '../../ui/menu/navigation'
import type { Action } from '../commands/actions/action'

function itemFor(id: CommandId, actions: Record<ActionId, Action>, isMac: boolean): MenuItem {
  const command = commandOf(id)
  const { summary, hint, startsGroup } = command
  const label = plainLabel(command.label)
  const item = {
    label,
    hotAt: command.label.indexOf('&'),
    summary,
    hint,
    startsGroup,
    detail: keysOf(command, isMac)[0],
  }
  if (!isAction(id)) return { ...item, items: menuItemsOf(id).map((child) => itemFor(child, actions, isMac)) }

  const action = actions[id]
  const unavailable = action.unavailable?.()
  if ('run' in action) return { ...item, unavailable, run: action.run, checked: action.checked?.() }
  const items = action.choices().map((choice) => ({ summary, hint, isChoice: true, ...choice }))
  return { ...item, items, unavailable: unavailable ?? (items.length === 0 ? action.ifNone : undefined) }
}

/** Makes the menus from the command table, with the ticks, choices and unavailable items of this moment. */
export const buildMenus = (actions: Record<ActionId, Action>, isMac: boolean): MenuItem[] =>
  menuItemsOf().map((id) => itemFor(id, actions, isMac))
