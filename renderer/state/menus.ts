import { create } from 'zustand'
import { focusTransmitLine } from './focus'

interface Menus {
  /** The index of the highlighted item on each level, from the menu bar down. Empty while the menus are closed. */
  path: readonly number[]
  showsHint: boolean
}

export const useMenus = create<Menus>(() => ({ path: [], showsHint: false }))

export const areMenusOpen = (): boolean => useMenus.getState().path.length > 0

export function setMenuPath(path: Menus['path']): void {
  const wasOpen = areMenusOpen()
  useMenus.setState(path.length > 0 ? { path } : { path, showsHint: false })
  if (wasOpen && path.length === 0) focusTransmitLine()
}

export function toggleMenus(): void {
  setMenuPath(areMenusOpen() ? [] : [0])
}
