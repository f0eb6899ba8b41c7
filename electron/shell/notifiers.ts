// The two ways to put a notification on the screen.
import { Notification, type Tray } from 'electron'

interface NotificationRequest {
  title: string
  body: string
  isSilent: boolean
  onClick: () => void
}

/** Shows a notification, and returns a function that removes it. */
export type Notifier = (request: NotificationRequest) => () => void

/** Linux notification servers read the body as markup. */
const escapeMarkup = (body: string): string =>
  process.platform === 'linux'
    ? body.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
    : body

/** @param warn Called for the first notification that the system refuses. */
export function systemNotifier(warn: (text: string) => void): Notifier {
  let hasWarned = false
  const fail = (reason: string) => {
    if (hasWarned) return
    hasWarned = true
    // Linux gives no reason.
    const cause = reason === '' ? '' : ` (${reason})`
    const signing = process.platform === 'darwin' ? ' macOS may also need the app to be signed.' : ''
    warn(
      `A notification could not be shown${cause}. Allow CB Radio in your system's notification settings.${signing}`,
    )
  }
  return ({ title, body, isSilent, onClick }) => {
    if (!Notification.isSupported()) return () => undefined
    const notification = new Notification({ title, body: escapeMarkup(body), silent: isSilent })
    notification.on('click', onClick).on('failed', (_event, reason) => fail(reason))
    notification.show()
    return () => notification.close()
  }
}

/**
 * The portable exe uses this notifier. At the first use of `Notification`, even of `isSupported`, Electron points
 * the Start menu's "CB Radio" shortcut at the running program, which for the portable exe is in a temporary folder.
 * Windows also shows a tray icon's balloon as a notification, one at a time, and a balloon needs no shortcut.
 */
export function balloonNotifier(getTray: () => Promise<Tray | undefined>): Notifier {
  let showing: NotificationRequest | undefined
  const withTray = (use: (tray: Tray) => void) => void getTray().then((tray) => tray && use(tray))
  return (request) => {
    showing = request
    withTray((tray) => {
      tray.removeAllListeners('balloon-click').on('balloon-click', request.onClick)
      tray.displayBalloon({
        title: request.title,
        content: request.body,
        noSound: request.isSilent,
        respectQuietTime: true,
      })
    })
    return () => {
      if (showing === request) withTray((tray) => tray.removeBalloon())
    }
  }
}
