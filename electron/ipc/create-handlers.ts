import type { Handlers } from '../../shared/common/ipc/contract'
import { attachmentHandlers } from './attachments'
import type { HandlerDependencies } from './dependencies'
import { desktopHandlers } from './desktop'
import { editingHandlers } from './editing'
import { fileListHandlers } from './file-list'
import { fileHandlers } from './files'
import { groupHandlers } from './groups'
import { historyHandlers } from './history'
import { messageHandlers } from './messages'
import { moderationHandlers } from './moderation'
import { pathHandlers } from './paths'
import { programHandlers } from './programs'
import { readingHandlers } from './reading'
import { rendererStateHandlers } from './renderer-state'
import { savingHandlers } from './saving'
import { settingHandlers } from './settings'

/** Combines the groups of handlers. This does not compile until every request in the IPC contract has a handler. */
export const createHandlers = (dependencies: HandlerDependencies): Handlers => ({
  ...rendererStateHandlers(dependencies),
  ...settingHandlers(dependencies),
  ...messageHandlers(dependencies),
  ...groupHandlers(dependencies),
  ...historyHandlers(dependencies),
  ...readingHandlers(dependencies),
  ...moderationHandlers(dependencies),
  ...attachmentHandlers(dependencies),
  ...savingHandlers(dependencies),
  ...fileListHandlers(dependencies),
  ...pathHandlers(dependencies),
  ...fileHandlers(dependencies),
  ...programHandlers(dependencies),
  ...editingHandlers(dependencies),
  ...desktopHandlers(dependencies),
})
