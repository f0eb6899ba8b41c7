import { join } from 'node:path'
import { app, BrowserWindow, Menu, nativeImage, nativeTheme, screen, type ContextMenuParams } from 'electron'
import type { DesktopState } from '../radio/desktop-state'
import { devServer } from './lockdown'
import { halfOf, MIN_SIZE, placeWindow } from './placement'
import { ICON_PX, iconPixels } from './tray-icon'

const CRASH_LOOP_MS = 5000

/** The menus are drawn in the page. macOS needs these of its own, or copy and paste do not work. */
export function setNativeMenu(): void {
  const isMac = process.platform === 'darwin'
  Menu.setApplicationMenu(isMac ? Menu.buildFromTemplate([{ role: 'appMenu' }, { role: 'editMenu' }]) : null)
}

function showEditMenu({ isEditable, selectionText }: ContextMenuParams): void {
  if (!isEditable && selectionText === '') return
  const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const)
  Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup()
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
    // Elsewhere the package has the icon.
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
      spellcheck: false,
    },
  })
  if (maximized) window.maximize()
  // As it changes, since the window gets no "close" when Windows logs off.
  const keepPlace = () => {
    if (!window.isMinimized())
      state.update({ bounds: window.getNormalBounds(), maximized: window.isMaximized() })
  }
  window.on('move', keepPlace).on('resize', keepPlace).on('close', keepPlace)
  window.on('maximize', keepPlace).on('unmaximize', keepPlace)
  let crashedAt = -Infinity
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return
    // A page that dies again at once would only do so for ever, and a blank window must not stay on the air.
    if (performance.now() - crashedAt < CRASH_LOOP_MS) app.quit()
    else window.webContents.reload()
    crashedAt = performance.now()
  })
  window.webContents.on('context-menu', (_event, details) => showEditMenu(details))
  void (devServer === undefined
    ? window.loadFile(join(__dirname, '../renderer/index.html'))
    : window.loadURL(devServer))
  return window
}
