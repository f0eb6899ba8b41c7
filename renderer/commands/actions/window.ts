import { CHANNELS } from '../../../shared/common/channels'
import { THEMES } from '../../../shared/common/config/settings'
import { killWindow, nextWindow, splitWindow, type Split } from '../../../shared/common/layout'
import { api } from '../../api'
import { forgetPan } from '../../log/pan'
import { isEnabled, setup } from '../../radio/store'
import { handOverDrafts } from '../../transmit-line/file-transmission'
import { hasRoomToSplit } from '../../windows/room'
import { changeLayout, currentChannel, thisWindow, tune, useLayout } from '../../windows/store'
import type { Action, ActionsIn } from '../action'

const ifOnlyWindow = () =>
  useLayout.getState().root.kind === 'window' ? 'There is only one window.' : undefined

const split = (direction: Split['direction'], tooSmall: string): Action => ({
  unavailable: () =>
    hasRoomToSplit(direction) ? undefined : `There is no room: this window is too ${tooSmall} to split.`,
  run: () => changeLayout((layout) => splitWindow(layout, direction)),
})

export const WINDOW_ACTIONS: ActionsIn<'window'> = {
  'window.channel': {
    run() {
      const enabled = CHANNELS.filter(isEnabled)
      const next = enabled.find((channel) => channel > currentChannel()) ?? enabled[0]
      if (next !== undefined) tune(next)
    },
  },
  'window.next': { unavailable: ifOnlyWindow, run: () => changeLayout(nextWindow) },
  'window.kill': {
    unavailable: ifOnlyWindow,
    run() {
      const { id } = thisWindow()
      changeLayout(killWindow)
      handOverDrafts(id, thisWindow().id)
      forgetPan(id)
    },
  },
  'window.split': split('vertical', 'short'),
  'window.beside': split('horizontal', 'narrow'),
  'window.wrap': { checked: () => setup().wrap, run: () => api.setWrap(!setup().wrap) },
  'window.theme': {
    choices: () =>
      THEMES.map((theme) => {
        const checked = theme === setup().theme
        return { label: theme, hotAt: 0, checked, isLikely: checked, run: () => api.setTheme(theme) }
      }),
  },
  'window.zoom.in': { run: () => api.zoom('in') },
  'window.zoom.out': { run: () => api.zoom('out') },
  'window.zoom.reset': { run: () => api.zoom('reset') },
}
