import { join } from 'node:path'
import { app, BrowserWindow, Menu, nativeImage, nativeTheme, screen } from 'electron'
import type { Theme } from '../../shared/common/config/settings'
import type { DesktopState } from '../radio/desktop-state'
import { RENDERER_URL } from './app-scheme'
import { devServer } from './lockdown'
import { halfOf, MIN_SIZE, placeWindow } from './placement'
import { hasSystemChecker } from './spelling'
import { ICON_PX, iconPixels } from './tray-icon'

const CRASH_LOOP_MS = 5000

/** Sets the theme of the title bar and of the system's own dialogs, and notes it for the next start. */
export function applyTheme(state: DesktopState, theme: Theme): void {
  if (theme !== state.value.theme) state.update({ theme })
  nativeTheme.themeSource = theme === 'System' ? 'system' : theme === 'Light' ? 'light' : 'dark'
}

/** The renderer draws the app's menus. macOS also needs native app and edit menus, or copy and paste do not work. */
export function setNativeMenu(): void {
  const isMac = process.platform === 'darwin'
  Menu.setApplicationMenu(isMac ? Menu.buildFromTemplate([{ role: 'appMenu' }, { role: 'editMenu' }]) : null)
}

export function bringUp(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore()
  window.show()
}

export function openMainWindow(state: DesktopState, tile?: string): BrowserWindow {
  const { bounds, maximized } = state.value
  const { workArea } = bounds ? screen.getDisplayMatching(bounds) : screen.getPrimaryDisplay()
  const window = new BrowserWindow({
    ...(tile === undefined ? placeWindow(bounds, workArea) : halfOf(workArea, tile)),
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    title: 'CB Radio',
    // On Windows and macOS the icon comes from the package.
    icon:
      process.platform === 'linux'
        ? nativeImage.createFromBitmap(iconPixels(0), { width: ICON_PX, height: ICON_PX })
        : undefined,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16191d' : '#fdfcfa',
    webPreferences: {
      preload: join(__dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // This cannot change later. The session turns the checking on and off.
      spellcheck: hasSystemChecker(process.platform),
      v8CacheOptions: 'bypassHeatCheck',
    },
  })
  if (maximized) window.maximize()
  // Save the bounds at every change, because the window gets no "close" event when Windows logs off.
  const saveBounds = () => {
    if (!window.isMinimized())
      state.update({ bounds: window.getNormalBounds(), maximized: window.isMaximized() })
  }
  window.on('move', saveBounds).on('resize', saveBounds).on('close', saveBounds)
  window.on('maximize', saveBounds).on('unmaximize', saveBounds)
  let crashedAt = -Infinity
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return
    // A renderer that crashes again at once would keep crashing. Quit then, so that a blank window is not on the air.
    if (performance.now() - crashedAt < CRASH_LOOP_MS) app.quit()
    else window.webContents.reload()
    crashedAt = performance.now()
  })
  void window.loadURL(devServer ?? RENDERER_URL)
  return window
}
