import { join } from 'node:path'
import * as z from 'zod'
import type { Warn } from '../../../shared/node/util/local-files'
import { Saved } from '../../../shared/node/profile/saved'

const schema = z.looseObject({
  v: z.int().default(1),
  /** Without `until`, it lasts until it is lifted. */
  bans: z
    .array(z.object({ channel: z.string(), mask: z.string(), until: z.number().optional() }))
    .default([]),
  /** Each by the name of its channel. */
  keptModes: z.array(z.tuple([z.string(), z.string()])).default([]),
  lockedTopics: z.array(z.tuple([z.string(), z.string()])).default([]),
  /** The latest commands on a share, so that one which is sent again is not obeyed again. */
  obeyed: z.array(z.string()).default([]),
})

/** What outlasts a restart, but for the lists. */
export type Memory = Saved<z.infer<typeof schema>>

export const openMemory = (folder: string, warn: Warn): Promise<Memory> =>
  Saved.open(join(folder, 'memory.json'), schema, warn)

const storeSchema = z.looseObject({
  v: z.int().default(1),
  values: z.array(z.tuple([z.string(), z.unknown()])).default([]),
})

/** What scripts have stored. */
export type Store = Saved<z.infer<typeof storeSchema>>

export const openStore = (folder: string, warn: Warn): Promise<Store> =>
  Saved.open(join(folder, 'store.json'), storeSchema, warn)

export const withValue = <T>(
  entries: readonly [string, T][],
  key: string,
  value: T | undefined,
): [string, T][] => [
  ...entries.filter(([other]) => other !== key),
  ...(value === undefined ? [] : [[key, value] as [string, T]]),
]
