import { join } from 'node:path'
import * as z from 'zod'
import { storedUnreadSchema } from '../../shared/common/ipc/reading'
import { SavedState } from '../../shared/node/profile/saved-state'
import type { Warn } from '../../shared/node/util/local-files'

/** The format of unread.json. It can be large, so it is apart from desktop.json, which is saved for every line read. */
const schema = z.looseObject({
  v: z.int().default(1),
  /** The lines before the bookmarks that are still unread, by share and channel. */
  leftUnread: z.record(z.string(), z.record(z.string(), z.array(storedUnreadSchema))).default({}),
})

export type UnreadState = SavedState<z.infer<typeof schema>>

export const openUnreadState = (profile: string, warn: Warn): Promise<UnreadState> =>
  SavedState.open(join(profile, 'unread.json'), schema, warn)
