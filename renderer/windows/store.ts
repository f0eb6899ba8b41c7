import { create } from 'zustand'
import { currentWindow, FIRST_LAYOUT, tuneWindow, type Layout } from '../../shared/common/layout'
import { api } from '../api'

export const useLayout = create<Layout>(() => FIRST_LAYOUT)

export const currentChannel = (): number => currentWindow(useLayout.getState()).channel

export const useCurrentChannel = (): number => useLayout((layout) => currentWindow(layout).channel)

export function changeLayout(step: (layout: Layout) => Layout): void {
  useLayout.setState(step)
  void api.setLayout(useLayout.getState())
}

export function tune(channel: number): void {
  changeLayout((layout) => tuneWindow(layout, channel))
}
