import { keysOf, plainLabel } from '../../shared/common/commands/command'
import { commandOf, isAction, menuItemsOf, type CommandId } from '../../shared/common/commands/table'
import { isMac } from '../api'
import { ACTIONS } from '../commands/run'
import type { MenuItem } from './navigation'

function itemFor(id: CommandId): MenuItem {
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
  if (!isAction(id)) return { ...item, items: menuItemsOf(id).map(itemFor) }

  const action = ACTIONS[id]
  const unavailable = action.unavailable?.()
  if ('run' in action) return { ...item, unavailable, run: action.run, checked: action.checked?.() }
  const items = action.choices().map((choice) => ({ summary, hint, isChoice: true, ...choice }))
  return { ...item, items, unavailable: unavailable ?? (items.length === 0 ? action.ifNone : undefined) }
}

export const buildMenus = (): MenuItem[] => menuItemsOf().map(itemFor)
