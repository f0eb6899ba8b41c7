import { app, nativeTheme, type BrowserWindow } from 'electron'
import { ruleFor } from '../../shared/common/config/keywords'
import type { Keyword, Theme } from '../../shared/common/config/settings'
import { causeOf, Refusal } from '../../shared/common/model/errors'
import type { Handlers } from '../../shared/common/ipc/contract'
import { isPortable } from '../../shared/node/config/installation'
import { AutoAway } from '../radio/auto-away'
import type { DesktopState } from '../radio/desktop-state'
import type { EventFeed } from '../radio/event-feed'
import { keepStartAtLogin, setStartAtLogin } from '../shell/login-item'
import { balloonNotifier, systemNotifier } from '../shell/notifiers'
import { Popups } from '../shell/popups'
import type { Radio } from '../radio/radio'
import { UnreadSign } from '../shell/tray'

/** For the title bar and the system's own dialogs. */
export function applyTheme(theme: Theme): void {
  nativeTheme.themeSource = theme === 'System' ? 'system' : theme === 'Light' ? 'light' : 'dark'
}

/** What the app does outside its page. */
export function desktopHandlers(window: BrowserWindow, radio: Radio, state: DesktopState, feed: EventFeed) {
  const { webContents: page } = window
  const absence = new AutoAway(
    page,
    () => radio.settings.AutoAway.value,
    (message) => radio.setAway(message),
  )
  // At the page's first word about it, so that it does not hold up the start.
  let sign: Promise<UnreadSign> | undefined
  const openSign = () => (sign ??= UnreadSign.open(window, () => radio.settings.CloseToTray.value))
  const notify = isPortable
    ? balloonNotifier(async () => (await openSign()).tray)
    : systemNotifier(feed.notice)
  const popups = new Popups(window, notify, ({ channel, line }) => feed.push({ type: 'open', channel, line }))
  const warnOfLogin = (error: unknown) =>
    feed.notice(`Cannot change what starts at login: ${causeOf(error)}.`)
  if (radio.settings.StartAtLogin.value) keepStartAtLogin(state).catch(warnOfLogin)
  app.on('will-quit', () => popups.withdraw(() => true))

  return {
    async setPreferences(texts) {
      const read = ([keyword, text]: [string, string]) => {
        try {
          return [keyword, ruleFor(keyword as Keyword).read(text)] as const
        } catch (error) {
          throw new Refusal(`${keyword} was not set. ${causeOf(error)}`)
        }
      }
      await radio.change(Object.fromEntries(Object.entries(texts).map(read)))
      const { Theme, TextSize, StartAtLogin } = radio.preferences
      applyTheme(Theme)
      page.setZoomFactor(TextSize / 100)
      if ('StartAtLogin' in texts) await setStartAtLogin(state, StartAtLogin).catch(warnOfLogin)
    },
    setAway: (message) => absence.choose(message),
    alert: (alert) => popups.raise(alert, radio.preferences),
    withdrawAlerts: (ids) => popups.withdraw(({ line }) => ids.includes(line?.id ?? '')),
    showUnread: async (count) => (await openSign()).show(count),
    hasTray: async () => (await openSign()).tray !== undefined,
    quit: () => app.quit(),
  } satisfies Partial<Handlers>
}
