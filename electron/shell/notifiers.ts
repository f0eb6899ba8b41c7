// The two ways to put a notification on the screen.
import { Notification, type Tray } from 'electron'

export interface Note {
  title: string
  body: string
  isSilent: boolean
  onClick: () => void
}

/** Shows a note, and gives the function that takes it down. */
export type Notifier = (note: Note) => () => void

/** Linux notification servers read the body as markup. */
const asText = (body: string): string =>
  process.platform === 'linux'
    ? body.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
    : body

/** @param warn Called for the first notification that the system refuses. */
export function systemNotifier(warn: (text: string) => void): Notifier {
  let hasWarned = false
  const fail = (reason: string) => {
    if (hasWarned) return
    hasWarned = true
    const signing = process.platform === 'darwin' ? ' macOS may also need the app to be signed.' : ''
    warn(
      `A notification could not be shown (${reason}). Allow CB Radio in your system's notification settings.${signing}`,
    )
  }
  return ({ title, body, isSilent, onClick }) => {
    if (!Notification.isSupported()) return () => undefined
    const notification = new Notification({ title, body: asText(body), silent: isSilent })
    notification.on('click', onClick).on('failed', (_event, reason) => fail(reason))
    notification.show()
    return () => notification.close()
  }
}

/**
 * For the portable exe. At the first use of `Notification`, even of `isSupported`, Electron points the Start menu's
 * "CB Radio" at the running program, which here is in a temporary folder. Windows shows a tray icon's balloon as a
 * notification too, one at a time, and that needs no shortcut.
 */
export function balloonNotifier(opening: () => Promise<Tray | undefined>): Notifier {
  let showing: Note | undefined
  const withTray = (use: (tray: Tray) => void) => void opening().then((tray) => tray && use(tray))
  return (note) => {
    showing = note
    withTray((tray) => {
      tray.removeAllListeners('balloon-click').on('balloon-click', note.onClick)
      tray.displayBalloon({
        title: note.title,
        content: note.body,
        noSound: note.isSilent,
        respectQuietTime: true,
      })
    })
    return () => {
      if (showing === note) withTray((tray) => tray.removeBalloon())
    }
  }
}
