// Starts the desktop app, and joins its parts.
import { once } from 'node:events'
import { join } from 'node:path'
import { app, dialog } from 'electron'
import { messageOf } from '../shared/common/model/errors'
import { loadConfig } from '../shared/node/config/load'
import { DraftStore } from '../shared/node/drafts/draft-store'
import { DiagnosticLog, traceWithoutMessage } from '../shared/node/profile/diagnostic-log'
import { findSystemLanguagesWith } from '../shared/node/util/code-page-guess'
import { makePrivateFolder } from '../shared/node/util/local-files'
import { waitAtMost } from '../shared/node/util/waiting'
import { profileFolder } from '../shared/node/profile/profile-folder'
import { openShare, VERSION } from '../shared/node/config/installation'
import { serveRendererFiles } from './shell/app-scheme'
import { putCbOnPath, runAsCb } from './shell/cb-command'
import { readCommandLine } from './shell/command-line'
import { openDesktopState } from './radio/desktop-state'
import { openUnreadState } from './radio/unread-state'
import { EventFeed } from './radio/event-feed'
import { holdShareUntil } from './radio/held-share'
import { systemKeyStore } from './radio/key-store'
import { createHandlers } from './ipc/create-handlers'
import { serveRequests } from './ipc/serve-requests'
import { lockDown } from './shell/lockdown'
import { applyTheme, bringUp, openMainWindow, setNativeMenu } from './shell/main-window'
import { finishBeforeQuit, finishBeforeSessionEnd } from './shell/quitting'
import { OpenLogfile } from './radio/open-logfile'
import { Radio } from './radio/radio'
import { UserSettings } from './radio/user-settings'

const APP_ID = 'org.cbradio.desktop'

/** How long the station waits for the page to load before it uses the share. */
const MAX_HOLD_MS = 1000

function startDiagnosticLog(profile: string): DiagnosticLog {
  const log = new DiagnosticLog(profile)
  log.write(
    `CB Radio ${VERSION} starts, on Electron ${process.versions.electron} and ${process.platform} ${process.arch}`,
  )
  process.on('uncaughtExceptionMonitor', (error) => log.write(`Uncaught: ${traceWithoutMessage(error)}`))
  app.on('render-process-gone', (_event, _renderer, { reason }) => log.write(`The page has gone: ${reason}`))
  app.on('child-process-gone', (_event, { type, reason }) =>
    log.write(`The ${type} process has gone: ${reason}`),
  )
  return log
}

async function run(profile: string): Promise<void> {
  const log = startDiagnosticLog(profile)
  const commandLine = readCommandLine()
  const events = new EventFeed()
  await makePrivateFolder(profile)
  const state = await openDesktopState(profile, events.notice)

  // The renderer takes longest to start, so its window is made first. Its requests wait for the station.
  const windowMade = app.whenReady().then(() => {
    applyTheme(state, state.value.theme)
    return openMainWindow(state, commandLine.tile)
  })
  // The helper process needs as much CPU to start as the renderer does, so on a small PC it would delay the window.
  const pageLoaded = windowMade.then(({ webContents }) => once(webContents, 'did-finish-load'))
  const heldShare = holdShareUntil(waitAtMost(MAX_HOLD_MS, pageLoaded), openShare)
  const logfile = new OpenLogfile(events)
  const drafts = new DraftStore(profile, systemKeyStore, events.notice)
  findSystemLanguagesWith(() => app.getPreferredSystemLanguages())
  const configured = loadConfig(commandLine).then((config) => {
    config.warnings.forEach(events.notice)
    log.write(`Read ${config.files.join(', ') || 'no config file'}, with ${config.warnings.length} warnings`)
    putCbOnPath()
    return new UserSettings(config, commandLine, events.notice)
  })
  const opening = Promise.all([configured, openUnreadState(profile, events.notice)]).then(
    ([settings, unreadState]) =>
      Radio.open({ settings, state, unreadState, events, logfile, diagnostics: log, openShare: heldShare }),
  )
  const showing = windowMade.then((window) => {
    const handlers = Promise.all([configured, opening]).then(([settings, radio]) => {
      applyTheme(state, settings.get('Theme'))
      finishBeforeSessionEnd(window, radio, drafts)
      return createHandlers({ window, radio, settings, state, events, logfile, drafts })
    })
    serveRequests(window.webContents, handlers, log)
    finishBeforeQuit(opening, () => Promise.all([state.flush(), drafts.flush(), log.flush()]))
    // With Chromium's own handler a second signal kills the process, and Ctrl-C under npm sends several.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.quit())
    app.on('second-instance', () => bringUp(window))
    return handlers
  })
  await Promise.all([opening, showing])
}

const profile = profileFolder(process.env)
// Electron keeps its single-instance lock in this folder, so one app can run for each profile.
app.setPath('userData', join(profile, 'chromium'))

const cbExitStatus = runAsCb()

if (cbExitStatus !== undefined) app.exit(cbExitStatus)
else if (app.requestSingleInstanceLock()) {
  lockDown()
  // Without this, a date field has the order of Chromium's own language, and the package has only American English.
  app.commandLine.appendSwitch('enable-blink-features', 'LangAttributeAwareFormControlUI')
  serveRendererFiles()
  // Windows shows notifications only for an app that has an ID.
  if (process.platform === 'win32') app.setAppUserModelId(app.isPackaged ? APP_ID : process.execPath)
  setNativeMenu()
  app.on('window-all-closed', () => app.quit())
  run(profile).catch((error: unknown) => {
    console.error(messageOf(error))
    dialog.showErrorBox('CB Radio cannot start', messageOf(error))
    app.exit(1)
  })
} else {
  console.error(
    `CB Radio is already open with the profile ${profile}. For a second copy, set CBHOME to another folder.`,
  )
  app.exit()
}
