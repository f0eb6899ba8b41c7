import { create } from 'zustand'
import { isPrivate, type Channel } from '../../shared/common/model/channels'
import {
  currentWindow,
  FIRST_LAYOUT,
  tuneWindow,
  windowsOf,
  type CbWindow,
  type Layout,
} from '../../shared/common/model/layout'
import { api } from './api'
import { unhideLog } from './logs'
import { addConversation } from './saved-state'
import { isEnabled } from './station'
import { closeDrawer } from './side-panels'

export const useLayout = create<Layout>(() => FIRST_LAYOUT)

export const thisWindow = (): CbWindow => currentWindow(useLayout.getState())

export const currentChannel = (): Channel => thisWindow().channel

export const useCurrentChannel = (): Channel => useLayout((layout) => currentWindow(layout).channel)

export function changeLayout(step: (layout: Layout) => Layout): void {
  useLayout.setState(step)
  void api.setLayout(useLayout.getState())
}

export function makeCurrent(id: number): void {
  if (id !== thisWindow().id) changeLayout((layout) => ({ ...layout, current: id }))
}

export function tune(channel: Channel): void {
  closeDrawer()
  unhideLog(channel)
  if (isPrivate(channel)) addConversation(channel)
  else if (!isEnabled(channel)) void api.enableChannel({ channel, enabled: true })
  changeLayout((layout) => tuneWindow(layout, channel))
}

export function retuneAll(mustLeave: (channel: Channel) => boolean, channel: Channel): void {
  for (const { id } of windowsOf(useLayout.getState().root).filter((window) => mustLeave(window.channel)))
    changeLayout((layout) => ({
      ...tuneWindow({ ...layout, current: id }, channel),
      current: layout.current,
    }))
}
