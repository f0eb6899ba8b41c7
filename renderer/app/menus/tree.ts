import { keysOf, plainLabel, type Command } from '../../../shared/common/commands/command'
import {
  commandOf,
  isAction,
  menuItemsOf,
  type ActionId,
  type CommandId,
} from '../../../shared/common/commands/table'
import type { MenuItem } from '../../ui/menu/navigation'
import type { Action } from '../commands/actions/action'

const plainItem = ({ summary, hint, startsGroup }: Command, label: string): MenuItem => ({
  label: plainLabel(label),
  hotAt: label.indexOf('&'),
  summary,
  hint,
  startsGroup,
})

function withAction(item: MenuItem, action: Action): MenuItem {
  const { summary, hint } = item
  const unavailable = action.unavailable?.()
  if ('run' in action) return { ...item, unavailable, run: action.run, checked: action.checked?.() }
  const items = action.choices().map((choice) => ({ summary, hint, isChoice: true, ...choice }))
  return { ...item, items, unavailable: unavailable ?? (items.length === 0 ? action.ifNone : undefined) }
}

/** Makes the menus from the command table, with the ticks, choices and unavailable items of this moment. */
export function buildMenus(
  actions: Record<ActionId, Action>,
  isMac: boolean,
  isInSight: (id: CommandId) => boolean = () => true,
): MenuItem[] {
  const itemsOf = (parent?: CommandId): MenuItem[] =>
    menuItemsOf(parent)
      .filter(isInSight)
      .map((id) => {
        const command = commandOf(id)
        const item = { ...plainItem(command, command.label), detail: keysOf(command, isMac)[0] }
        return isAction(id) ? withAction(item, actions[id]) : { ...item, items: itemsOf(id) }
      })
  return itemsOf()
}

/**
 * Makes a right-click menu from the same table. A command is left out if it has no action, or is unavailable. Keys are
 * not shown, because they act on the picked line or the current channel, and not on what was clicked.
 */
export const buildContextMenu = (
  groups: readonly (readonly CommandId[])[],
  actions: Partial<Record<CommandId, Action | false>>,
): MenuItem[] =>
  groups
    .map((ids) =>
      ids.flatMap((id) => {
        const [command, action] = [commandOf(id), actions[id]]
        if (!action || action.unavailable?.() !== undefined) return []
        return withAction(plainItem(command, command.contextLabel ?? command.label), action)
      }),
    )
    .filter((items) => items.length > 0)
    .flatMap((items, group) =>
      items.map((item, at) => ({ ...item, startsGroup: (group > 0 && at === 0) || undefined })),
    )
