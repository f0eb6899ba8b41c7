// Runs in the renderer before its own code, and gives it `window.cb`: its only way to reach the main process.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { PreloadBridge, DesktopEvent, Reply } from '../shared/common/ipc/contract'

const bridge: PreloadBridge = {
  request: (name, argument) => ipcRenderer.invoke('request', name, argument) as Promise<Reply>,
  pathOf: (file) => webUtils.getPathForFile(file as File),
  onEvents: (listener) => void ipcRenderer.on('events', (_event, events: DesktopEvent[]) => listener(events)),
}

contextBridge.exposeInMainWorld('cb', bridge)
