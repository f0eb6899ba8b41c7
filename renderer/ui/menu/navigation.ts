// How key presses move the highlight through the menus.

export interface MenuItem {
  label: string
  /** The index in `label` of the letter that picks this item. */
  hotAt?: number
  summary: string
  hint?: string
  detail?: string
  checked?: boolean
  /** An item with `checked` is a radio item if this is true, and otherwise a checkbox. */
  isChoice?: boolean
  /** The item's menu opens with this item highlighted. */
  isLikely?: boolean
  startsGroup?: boolean
  /** Why the item cannot be picked just now. */
  unavailable?: string
  items?: MenuItem[]
  run?: () => unknown
}

/** The highlighted item on each level, from the menu bar down. Empty when the menus are closed. */
export type MenuPath = readonly number[]

export interface MenuStep {
  path: MenuPath
  picked?: MenuItem
}

/** These keys close, quit and hide the app, so an open menu must not swallow them. */
export const SYSTEM_KEYS = ['Alt-F4', 'Cmd-Q', 'Cmd-H']

const PAGE_KEY_STEP = 8

export function itemAt(bar: readonly MenuItem[], [index, ...rest]: MenuPath): MenuItem | undefined {
  const item = index === undefined ? undefined : bar[index]
  return rest.length === 0 ? item : itemAt(item?.items ?? [], rest)
}

/** Opens the item's submenu, or picks it. */
export function openOrPick(bar: readonly MenuItem[], path: MenuPath): MenuStep {
  const item = itemAt(bar, path)
  if (!item) return { path }
  if (item.unavailable !== undefined) return { path: [], picked: item }
  if (!item.items) return { path: [], picked: item }
  return {
    path: [
      ...path,
      Math.max(
        0,
        item.items.findIndex(({ isLikely }) => isLikely),
      ),
    ],
  }
}

/**
 * Gives the result of one key press.
 * @param key The key's name, as `chordOf` gives it.
 * @param typed The characters that were typed in quick succession, including this one.
 */
export function navigate(bar: readonly MenuItem[], path: MenuPath, key: string, typed: string): MenuStep {
  const [menu = 0] = path
  const above = path.slice(0, -1)
  const index = path.at(-1) ?? 0
  const siblings = above.length === 0 ? bar : (itemAt(bar, above)?.items ?? [])
  const moveTo = (to: number): MenuStep => ({
    path: [...above, Math.max(0, Math.min(to, siblings.length - 1))],
  })
  const around = (by: number): MenuStep => moveTo((index + by + siblings.length) % siblings.length)
  const nextMenu = (by: number): MenuStep => ({
    path: [(menu + by + bar.length) % bar.length, 0].slice(0, path.length),
  })
  const item = siblings[index]
  const isOnBar = above.length === 0

  switch (key) {
    case 'Esc':
      return { path: above }
    case 'Enter':
    case ' ':
      return openOrPick(bar, path)
    case 'Left':
      return path.length > 2 ? { path: above } : nextMenu(-1)
    case 'Right':
      return !isOnBar && item?.items && item.unavailable === undefined ? openOrPick(bar, path) : nextMenu(1)
    case 'Down':
      return isOnBar ? openOrPick(bar, path) : around(1)
    case 'Up':
      return isOnBar ? { path: [menu, (item?.items?.length ?? 1) - 1] } : around(-1)
    case 'PgDn':
      return moveTo(index + PAGE_KEY_STEP)
    case 'PgUp':
      return moveTo(index - PAGE_KEY_STEP)
    case 'Home':
      return moveTo(0)
    case 'End':
      return moveTo(Infinity)
  }

  const hot = siblings.findIndex(
    ({ label, hotAt }) => hotAt !== undefined && label[hotAt]?.toUpperCase() === key,
  )
  if (hot >= 0) return openOrPick(bar, [...above, hot])
  // In a list of channels or users, typing only moves the highlight: "7", "07" and "pay" all find 07 Payroll.
  const startsLike = ({ label }: MenuItem) =>
    [label, label.replace(/^0/, ''), label.replace(/^\d+ /, '')].some((text) =>
      text.toLowerCase().startsWith(typed),
    )
  const found = typed === '' ? -1 : siblings.findIndex(startsLike)
  return found >= 0 ? moveTo(found) : { path }
}
