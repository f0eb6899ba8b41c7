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
import { showWelcome } from './features/welcome/Welcome'
import { api } from './state/api'
import { restoreAndBackUpDrafts } from './state/draft-backup'
import { showNote } from './state/feedback'
import { watchHistoryForYou } from './state/for-you'
import { useLayout } from './state/layout'
import { saveReadMarksNow } from './state/read-marks'
import { useSavedState } from './state/saved-state'
import { watchActivity } from './state/activity'
import { watchColleagues } from './state/names'
import { setLocale } from './state/times'
import { ignoreStraySecondClicks } from './ui/dialog/double-clicks'

preventOpeningDrops()
ignoreStraySecondClicks()

/** The window opens without the old drafts if the system's key store takes longer than this to unlock them. */
const MAX_WAIT_FOR_DRAFTS_MS = 500

const keptDrafts = api.keptDrafts()
const starting = api.start().then(({ setup, layout, memory, welcome, events, locale }) => {
  setLocale(locale)
  useLayout.setState(layout)
  useSavedState.setState(memory)
  watchColleagues()
  watchActivity()
  watchHistoryForYou()
  if (setup.copyright) showAbout()
  receiveEvents([{ type: 'setup', setup, reread: [] }, ...events])
  if (welcome) showWelcome(welcome)
  if (setup.motd !== '') showNote(setup.motd)
})
window.cb.onEvents((events) => void starting.then(() => receiveEvents(events)))

const restoring = starting.then(() =>
  Promise.race([
    restoreAndBackUpDrafts(keptDrafts).catch((error: unknown) => showNote(messageOf(error), 'warning')),
    new Promise((resolve) => setTimeout(resolve, MAX_WAIT_FOR_DRAFTS_MS)),
  ]),
)

await Promise.all([restoring, fontsLoaded])
// A request whose answer nobody waits for can still fail.
window.addEventListener('unhandledrejection', ({ reason }) => showNote(messageOf(reason), 'warning'))
window.addEventListener('beforeunload', saveReadMarksNow)
listenToKeyboard()
const root = createRoot(document.getElementById('root') ?? document.body)
flushSync(() => root.render(<App />))
// A text box that is made with a draft in it has its cursor at the start.
for (const box of document.querySelectorAll('textarea')) box.selectionStart = box.value.length
requestIdleCallback(watchUnread, { timeout: 1000 })
