import type { Handlers } from '../../shared/common/ipc/contract'
import { attachmentHandlers } from './attachments'
import type { HandlerDependencies } from './dependencies'
import { desktopHandlers } from './desktop'
import { editingHandlers } from './editing'
import { fileHandlers } from './files'
import { historyHandlers } from './history'
import { messageHandlers } from './messages'
import { moderationHandlers } from './moderation'
import { programHandlers } from './programs'
import { readingHandlers } from './reading'
import { rendererStateHandlers } from './renderer-state'
import { settingHandlers } from './settings'

/** Combines the groups of handlers. This does not compile until every request in the IPC contract has a handler. */
export const createHandlers = (dependencies: HandlerDependencies): Handlers => ({
  ...rendererStateHandlers(dependencies),
  ...settingHandlers(dependencies),
  ...messageHandlers(dependencies),
  ...historyHandlers(dependencies),
  ...readingHandlers(dependencies),
  ...moderationHandlers(dependencies),
  ...attachmentHandlers(dependencies),
  ...fileHandlers(dependencies),
  ...programHandlers(dependencies),
  ...editingHandlers(dependencies),
  ...desktopHandlers(dependencies),
})
