import type { BrowserWindow } from 'electron'
import type { Handlers, KeptDrafts } from '../../shared/common/ipc/contract'
import type { DesktopState } from '../radio/desktop-state'
import type { EventFeed } from '../radio/event-feed'
import type { Radio } from '../radio/radio'
import { attachmentHandlers } from './attachments'
import { desktopHandlers } from './desktop'
import { fileHandlers } from './files'
import { programHandlers } from './programs'
import { radioHandlers } from './radio'
import { ruleHandlers } from './rules'
import { talkHandlers } from './talk'

export function createHandlers(
  window: BrowserWindow,
  radio: Radio,
  state: DesktopState,
  feed: EventFeed,
): Handlers {
  const page = window.webContents
  const drafts: KeptDrafts = {}
  return {
    ...radioHandlers(radio, feed),
    ...talkHandlers(radio),
    ...ruleHandlers(radio),
    ...attachmentHandlers(radio),
    ...fileHandlers(window, radio, state),
    ...programHandlers(radio),
    ...desktopHandlers(window, radio, state, feed),
    start() {
      page.setZoomFactor(radio.preferences.TextSize / 100)
      const events = feed.connect((batch) => {
        if (!page.isDestroyed()) page.send('events', batch)
      })
      return { setup: radio.setup, layout: radio.layout, memory: state.value.memory, drafts, events }
    },
    keepDraft({ key, change }) {
      drafts[key] = { ...drafts[key], ...change }
    },
    remember: (memory) => state.update({ memory }),
  }
}
