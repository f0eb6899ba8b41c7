import './app/style-sheets'
// This comes early, so that the fonts are read while the other modules run.
import { fontsLoaded } from './app/fonts'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { messageOf } from '../shared/common/model/errors'
import { App } from './app/App'
import { listenToKeyboard } from './app/commands/keyboard'
import { receiveEvents } from './app/events'
import { preventOpeningDrops } from './app/file-drops'
import { watchUnread } from './features/alerts/notifications'
import { showAbout } from './features/help/About'
import { api } from './state/api'
import { restoreAndBackUpDrafts } from './state/draft-backup'
import { showNote } from './state/feedback'
import { useLayout } from './state/layout'
import { useSavedState } from './state/saved-state'
import { watchActivity } from './state/activity'
import { watchColleagues } from './state/names'
import { setLocale } from './state/times'

preventOpeningDrops()

const starting = api.start().then(({ setup, layout, memory, drafts, events, locale }) => {
  setLocale(locale)
  useLayout.setState(layout)
  useSavedState.setState(memory)
  watchColleagues()
  watchActivity()
  restoreAndBackUpDrafts(drafts)
  if (setup.copyright) showAbout()
  receiveEvents([{ type: 'setup', setup, reread: [] }, ...events])
  if (setup.motd !== '') showNote(setup.motd)
})
window.cb.onEvents((events) => void starting.then(() => receiveEvents(events)))

await Promise.all([starting, fontsLoaded])
// A request whose answer nobody waits for can still fail.
window.addEventListener('unhandledrejection', ({ reason }) => showNote(messageOf(reason), 'warning'))
listenToKeyboard()
const root = createRoot(document.getElementById('root') ?? document.body)
flushSync(() => root.render(<App />))
requestIdleCallback(watchUnread, { timeout: 1000 })
