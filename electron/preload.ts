import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { Bridge, DesktopEvent, Reply } from '../shared/common/ipc'

const bridge: Bridge = {
  request: (name, argument) => ipcRenderer.invoke('request', name, argument) as Promise<Reply>,
  pathOf: (file) => webUtils.getPathForFile(file as File),
  onEvents: (listener) => void ipcRenderer.on('events', (_event, events: DesktopEvent[]) => listener(events)),
}

contextBridge.exposeInMainWorld('cb', bridge)
