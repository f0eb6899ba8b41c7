import { app, type BrowserWindow } from 'electron'
import type { Handlers } from '../../shared/common/ipc'
import type { DesktopState } from '../desktop-state'
import type { Feed } from '../feed'
import type { Radio } from '../radio'
import { fileHandlers } from './files'
import { programHandlers } from './programs'
import { radioHandlers } from './radio'

const ZOOM = { step: 0.1, min: 0.7, max: 2 }

export function createHandlers(
  window: BrowserWindow,
  radio: Radio,
  state: DesktopState,
  feed: Feed,
): Handlers {
  const page = window.webContents
  return {
    ...radioHandlers(radio),
    ...fileHandlers(window, radio),
    ...programHandlers(radio),
    start: () => ({
      setup: radio.setup,
      layout: state.value.layout,
      events: feed.connect((events) => {
        if (!page.isDestroyed()) page.send('events', events)
      }),
    }),
    zoom(direction) {
      const change = direction === 'in' ? ZOOM.step : -ZOOM.step
      const factor = direction === 'reset' ? 1 : page.getZoomFactor() + change
      page.setZoomFactor(Math.min(ZOOM.max, Math.max(ZOOM.min, factor)))
    },
    quit: () => app.quit(),
  }
}
