import { join } from 'node:path'
import * as z from 'zod'
import { THEMES } from '../../shared/common/config/settings'
import { lineRefSchema, linesReadSchema } from '../../shared/common/format/records'
import { layoutSchema, savedUiStateSchema } from '../../shared/common/ipc/contract'
import type { Warn } from '../../shared/node/util/local-files'
import { SavedState } from '../../shared/node/profile/saved-state'
import { exists } from '../../shared/node/util/portable-fs'
import { bookmarkSchema } from '../../shared/node/storage/bookmark'

/** The format of desktop.json. Existing profiles have these keys, so they must not be renamed. */
const schema = z.looseObject({
  v: z.int().default(1),
  /** Set from the first start until the welcome is over. A profile from an earlier version lacks it. */
  isNew: z.boolean().optional().catch(undefined),
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional().catch(undefined),
  maximized: z.boolean().catch(false),
  /** The theme of the last run, for a window that opens before the config has been read. */
  theme: z.enum(THEMES).catch('System'),
  /** The path of the program that was last registered to start at login. */
  loginProgram: z.string().optional().catch(undefined),
  /** The folder of the file that was last chosen in a dialog. */
  lastFolder: z.string().optional().catch(undefined),
  layout: layoutSchema.optional().catch(undefined),
  /** The renderer's own saved state. */
  memory: savedUiStateSchema.catch(() => savedUiStateSchema.parse({})),
  /** How far the user has read, by share and channel. */
  bookmarks: z.record(z.string(), z.record(z.string(), bookmarkSchema)).catch({}),
  /** What the user's other PCs are told has been read here, by share. */
  linesRead: z.record(z.string(), linesReadSchema).optional().catch(undefined),
  /** The line from which the user has marked a channel as unread, by share and channel. */
  unreadFrom: z.record(z.string(), z.record(z.string(), lineRefSchema)).optional().catch(undefined),
  /**
   * By folder, the time of the first visit under the key "since". An earlier version may have left the time of the last line
   * read on a channel, which counts until the channel has a bookmark.
   */
  readMarks: z.record(z.string(), z.record(z.string(), z.number())).catch({}),
})

/** What the desktop app remembers from one run to the next, apart from settings. */
export type DesktopState = SavedState<z.infer<typeof schema>>

export async function openDesktopState(profile: string, warn: Warn): Promise<DesktopState> {
  const path = join(profile, 'desktop.json')
  const isNew = !(await exists(path))
  const state = await SavedState.open(path, schema, warn)
  if (isNew) state.update({ isNew })
  return state
}
