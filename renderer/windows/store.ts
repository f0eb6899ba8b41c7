import { create } from 'zustand'
import {
  currentWindow,
  FIRST_LAYOUT,
  tuneWindow,
  type CbWindow,
  type Layout,
} from '../../shared/common/layout'
import { api } from '../api'
import { isEnabled } from '../radio/store'

export const useLayout = create<Layout>(() => FIRST_LAYOUT)

export const thisWindow = (): CbWindow => currentWindow(useLayout.getState())

export const currentChannel = (): number => thisWindow().channel

export const useCurrentChannel = (): number => useLayout((layout) => currentWindow(layout).channel)

export function changeLayout(step: (layout: Layout) => Layout): void {
  useLayout.setState(step)
  void api.setLayout(useLayout.getState())
}

export function makeCurrent(id: number): void {
  if (id !== thisWindow().id) changeLayout((layout) => ({ ...layout, current: id }))
}

export function tune(channel: number): void {
  if (!isEnabled(channel)) void api.enableChannel({ channel, enabled: true })
  changeLayout((layout) => tuneWindow(layout, channel))
}
