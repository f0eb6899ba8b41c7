import { create } from 'zustand'
import { focusTransmitLine } from '../transmit-line/focus'
import type { MenuPath } from './navigation'

interface Menus {
  path: MenuPath
  showsHint: boolean
}

export const useMenus = create<Menus>(() => ({ path: [], showsHint: false }))

export const areMenusOpen = (): boolean => useMenus.getState().path.length > 0

export function setMenuPath(path: MenuPath): void {
  const wasOpen = areMenusOpen()
  useMenus.setState(path.length > 0 ? { path } : { path, showsHint: false })
  if (wasOpen && path.length === 0) focusTransmitLine()
}

export function toggleMenus(): void {
  setMenuPath(areMenusOpen() ? [] : [0])
}
