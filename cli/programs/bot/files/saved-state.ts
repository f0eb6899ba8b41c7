import { join } from 'node:path'
import * as z from 'zod'
import type { Warn } from '../../../../shared/node/util/local-files'
import { SavedState } from '../../../../shared/node/profile/saved-state'

const stateSchema = z.looseObject({
  v: z.int().default(1),
  /** A ban without `until` lasts until it is lifted. */
  bans: z
    .array(z.object({ channel: z.string(), mask: z.string(), until: z.number().optional() }))
    .default([]),
  /** Kept modes and locked topics are pairs of a `savedChannelKey` and its value. */
  keptModes: z.array(z.tuple([z.string(), z.string()])).default([]),
  lockedTopics: z.array(z.tuple([z.string(), z.string()])).default([]),
  /** The ids of the latest lines addressed to the bot on a share, so that a replayed command is not obeyed twice. */
  obeyed: z.array(z.string()).default([]),
})

/** What the bot keeps over a restart, apart from its list files. */
export type SavedBotState = SavedState<z.infer<typeof stateSchema>>

export const openSavedBotState = (folder: string, warn: Warn): Promise<SavedBotState> =>
  SavedState.open(join(folder, 'memory.json'), stateSchema, warn)

const storeSchema = z.looseObject({
  v: z.int().default(1),
  values: z.array(z.tuple([z.string(), z.unknown()])).default([]),
})

/** The values that scripts have saved with `bot:store`. */
export type ScriptStore = SavedState<z.infer<typeof storeSchema>>

export const openScriptStore = (folder: string, warn: Warn): Promise<ScriptStore> =>
  SavedState.open(join(folder, 'store.json'), storeSchema, warn)

/** Sets a key in a list of pairs. An undefined value removes the key. */
export const withValue = <T>(
  entries: readonly [string, T][],
  key: string,
  value: T | undefined,
): [string, T][] => [
  ...entries.filter(([other]) => other !== key),
  ...(value === undefined ? [] : [[key, value] as [string, T]]),
]
