import { app, dialog, nativeTheme, shell, type BrowserWindow } from 'electron'
import { ruleFor } from '../shared/common/config/keywords'
import type { Theme } from '../shared/common/config/settings'
import { Refusal } from '../shared/common/errors'
import type { Handlers } from '../shared/common/ipc'
import { isOpenable } from '../shared/common/links'
import { typedPath } from '../shared/node/config/paths'
import type { DesktopState } from './desktop-state'
import type { Feed } from './feed'
import type { Radio } from './radio'

const ZOOM = { step: 0.1, min: 0.7, max: 2 }

export function applyTheme(theme: Theme): void {
  nativeTheme.themeSource = theme === 'System' ? 'system' : theme === 'Light' ? 'light' : 'dark'
}

export function createHandlers(
  window: BrowserWindow,
  radio: Radio,
  state: DesktopState,
  feed: Feed,
): Handlers {
  const page = window.webContents
  return {
    start: () => ({
      setup: radio.setup,
      layout: state.value.layout,
      events: feed.connect((events) => {
        if (!page.isDestroyed()) page.send('events', events)
      }),
    }),
    async say({ channel, ...speech }) {
      await radio.station.say(channel, speech)
    },
    history: ({ channel, before }) => radio.history(channel, before),
    setLayout: (layout) => radio.setLayout(layout),
    setHandle: (handle) => radio.change({ Handle: String(ruleFor('Handle').read(handle)) }),
    setDirectory(text) {
      if (text.trim() === '') throw new Refusal('Type the path of the folder, or browse for it.')
      return radio.change({ Directory: typedPath(text, process.cwd(), process.env) })
    },
    async setTheme(theme) {
      await radio.change({ Theme: theme })
      applyTheme(theme)
    },
    async browseForFolder() {
      const options = { title: 'Choose the shared folder', properties: ['openDirectory' as const] }
      return (await dialog.showOpenDialog(window, options)).filePaths[0]
    },
    openLink(url) {
      if (!isOpenable(url)) throw new Refusal('Only http, https and mailto links are opened.')
      return shell.openExternal(url)
    },
    zoom(direction) {
      const factor =
        direction === 'reset' ? 1 : page.getZoomFactor() + (direction === 'in' ? ZOOM.step : -ZOOM.step)
      page.setZoomFactor(Math.min(ZOOM.max, Math.max(ZOOM.min, factor)))
    },
    quit: () => app.quit(),
  }
}
