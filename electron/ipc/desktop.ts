import { app, type Tray } from 'electron'
import { definitionOf } from '../../shared/common/config/keywords'
import type { Keyword } from '../../shared/common/config/settings'
import { causeOf, Refusal } from '../../shared/common/model/errors'
import type { Handlers } from '../../shared/common/ipc/contract'
import { isPortable } from '../../shared/node/config/installation'
import { AutoAway } from '../radio/auto-away'
import { applySpelling } from '../shell/apply-spelling'
import { keepStartAtLogin, setStartAtLogin } from '../shell/login-item'
import { applyTheme } from '../shell/main-window'
import { allowMicrophone } from '../shell/microphone'
import { balloonNotifier, systemNotifier } from '../shell/notifiers'
import { Popups } from '../shell/popups'
import { openTray } from '../shell/tray'
import { UnreadBadge } from '../shell/unread-badge'
import type { HandlerDependencies } from './dependencies'

/**
 * What the app does outside the renderer: notifications, the tray, spelling, the microphone and going away when
 * idle. Saving preferences is here too, because several of them act on the window or the system.
 */
export function desktopHandlers({ window, radio, settings, state, events }: HandlerDependencies) {
  const renderer = window.webContents
  const autoAway = new AutoAway(
    renderer,
    () => settings.get('AutoAway'),
    (message) => radio.setAway(message),
  )
  // The tray and the badge are made when the renderer first needs them, so that they do not slow down the start.
  let trayAndBadge: Promise<{ tray?: Tray; badge: UnreadBadge }> | undefined
  const openTrayAndBadge = () =>
    (trayAndBadge ??= openTray(window, () => settings.get('CloseToTray')).then((tray) => ({
      tray,
      badge: new UnreadBadge(window, tray),
    })))
  const notify = isPortable
    ? balloonNotifier(async () => (await openTrayAndBadge()).tray)
    : systemNotifier(events.notice)
  const popups = new Popups(window, notify, ({ channel, line }) =>
    events.push({ type: 'open', channel, line }),
  )
  const warnOfLogin = (error: unknown) =>
    events.notice(`Cannot change what starts at login: ${causeOf(error)}.`)
  if (settings.get('StartAtLogin')) keepStartAtLogin(state).catch(warnOfLogin)
  applySpelling(renderer.session, settings.get('Spelling'))
  app.on('will-quit', () => popups.withdraw(() => true))

  return {
    async setPreferences(texts) {
      const read = ([keyword, text]: [string, string]) => {
        try {
          return [keyword, definitionOf(keyword as Keyword).read(text)] as const
        } catch (error) {
          throw new Refusal(`${keyword} was not set. ${causeOf(error)}`)
        }
      }
      await radio.changeSettings(Object.fromEntries(Object.entries(texts).map(read)))
      const { Theme, TextSize, Spelling, StartAtLogin } = settings.preferences
      applyTheme(state, Theme)
      renderer.setZoomFactor(TextSize / 100)
      if ('Spelling' in texts) applySpelling(renderer.session, Spelling)
      if ('StartAtLogin' in texts) await setStartAtLogin(state, StartAtLogin).catch(warnOfLogin)
    },
    setAway: (message) => autoAway.choose(message),
    alert: (alert) => popups.raise(alert, settings.preferences),
    withdrawAlerts: (ids) => popups.withdraw(({ line }) => ids.includes(line?.id ?? '')),
    showUnread: async (count) => (await openTrayAndBadge()).badge.show(count),
    hasTray: async () => (await openTrayAndBadge()).tray !== undefined,
    allowMicrophone() {
      settings.requireFeature('Voice')
      settings.requireFeature('Attachments')
      return allowMicrophone()
    },
    quit: () => app.quit(),
  } satisfies Partial<Handlers>
}
