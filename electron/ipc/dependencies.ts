import type { BrowserWindow } from 'electron'
import type { DraftStore } from '../../shared/node/drafts/draft-store'
import type { DesktopState } from '../radio/desktop-state'
import type { EventFeed } from '../radio/event-feed'
import type { OpenLogfile } from '../radio/open-logfile'
import type { Radio } from '../radio/radio'
import type { UserSettings } from '../radio/user-settings'

/** The parts of the main process that the handlers of the renderer's requests work with. */
export interface HandlerDependencies {
  window: BrowserWindow
  radio: Radio
  settings: UserSettings
  state: DesktopState
  events: EventFeed
  logfile: OpenLogfile
  drafts: DraftStore
}
