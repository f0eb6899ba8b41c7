// The renderer shows text that anyone may have written. So it may not navigate, open windows or use the network,
// and the only permission that it can get is for the microphone.
import { app, session } from 'electron'
import { isMicrophoneAllowed } from './microphone'

/** The URL of the development server, which `npm run dev` sets. */
export const devServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL

/** A request to capture the screen is for "media" too, but names no device. */
const mayUse = (permission: string, devices: string | undefined): boolean =>
  permission === 'media' && devices === 'audio' && isMicrophoneAllowed()

/** Call before the app is ready. */
export function lockDown(): void {
  // Chromium would otherwise search the network for a proxy.
  app.commandLine.appendSwitch('no-proxy-server')

  app.on('session-created', (created) => {
    // Chromium downloads a dictionary from Google for each language that the system cannot check, and `webRequest` does
    // not see that. With a scheme that nothing serves, the download fails before it reaches the network.
    created.setSpellCheckerDictionaryDownloadURL('no-download://dictionaries/')
    // Checking stays off until the user's preference is known.
    created.setSpellCheckerEnabled(false)
    created.setSpellCheckerLanguages([])
  })

  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-frame-navigate', (event) => {
      if (devServer === undefined || event.url !== contents.getURL()) event.preventDefault()
    })
  })

  void app.whenReady().then(() => {
    const { defaultSession } = session
    defaultSession.setPermissionRequestHandler((_contents, permission, answer, details) =>
      answer(mayUse(permission, 'mediaTypes' in details ? details.mediaTypes?.join() : undefined)),
    )
    defaultSession.setPermissionCheckHandler((_contents, permission, _origin, { mediaType }) =>
      mayUse(permission, mediaType),
    )
    if (devServer !== undefined) return
    const urls = ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*']
    defaultSession.webRequest.onBeforeRequest({ urls }, (_request, answer) => answer({ cancel: true }))
  })
}
