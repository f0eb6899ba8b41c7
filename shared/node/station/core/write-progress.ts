import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { ifMissing } from '../../../common/model/errors'
import { MARKER_NAME } from '../../../common/format/marker'
import { idSchema } from '../../../common/format/records'
import { digest } from '../../crypto/identity'
import { parseJson, type Warn } from '../../util/local-files'
import { SavedState } from '../../profile/saved-state'

const count = z.int().nonnegative()

const stationSchema = z.object({
  id: z.string().regex(/^[0-9a-f]{16}$/),
  /** The id of our card and the name of our marker. Each list has more than one after a write whose fate is unknown. */
  cards: z.array(idSchema),
  markers: z.array(z.string().regex(MARKER_NAME)),
  /** Numbers the message files. It goes up after a write whose fate is unknown, and with a new handle. */
  part: count,
  /** The name of the last message file, with its part set to 0. It shows when the handle has changed. */
  fileName: z.string().optional(),
  /** By channel, the last sequence number used. */
  seq: z.record(z.string(), count),
  /** The marker's news, oldest first. */
  written: z.array(z.tuple([z.union([z.int(), z.string().regex(/^[0-9a-f]{10}$/)]), count])),
  /** The marker's news of a group. It must outlast the run, or `cb say` would end it before anyone had seen it. */
  regrouped: z
    .object({ group: z.string().regex(/^[0-9a-f]{10}$/), tag: z.string().regex(/^[0-9a-f]{16}$/) })
    .optional(),
  /** When it replaced a station whose files we could not change, until it has shown that it can change its own. */
  unprovenSince: z.number().optional(),
})

export type StationState = z.infer<typeof stationSchema>

/** The first release keeps its own `part`, `fileName` and `seq` in the same file. They are left as they are. */
const progressSchema = z.looseObject({
  v: z.int().default(1),
  /** As the last run left it. A state that is damaged is no loss, since a new station starts afresh. */
  station: stationSchema.optional().catch(undefined),
  /** These three describe the share as last seen, to tell it from the empty folder that a dropped mount leaves. */
  salt: z.string().optional(),
  isMountPoint: z.boolean().default(false),
  folder: z.object({ id: z.string(), seenAt: z.number() }).optional(),
  /** The file server's time when it was last measured, to within some hours. */
  serverTime: z.number().optional(),
  /** By channel, the last of the first release's unreadable records that has been queued again. */
  requeued: z.record(z.string(), z.number()).optional(),
  /** By channel, the id of the last line that we accepted for sending. */
  last: z.record(z.string(), idSchema).default({}),
})

/** What a slot remembers between runs about its writing on one share. Losing this file loses no lines. */
export type WriteProgress = SavedState<z.infer<typeof progressSchema>>

const FOLDER = 'stations'

const endingFor = (directory: string): string => `.${digest(directory).slice(0, 8)}.json`

export const openProgress = (
  profile: string,
  slot: string,
  directory: string,
  warn: Warn,
): Promise<WriteProgress> =>
  SavedState.open(join(profile, FOLDER, slot + endingFor(directory)), progressSchema, warn)

/** What tells a share from whatever else may be at its path later. */
export type ShareAsSeen = Pick<z.infer<typeof progressSchema>, 'salt' | 'isMountPoint' | 'folder'>

/** The share that this slot last saw at a path or, failing that, another slot of the profile. */
export async function shareLastSeenAt(
  profile: string,
  slot: string,
  directory: string,
): Promise<ShareAsSeen | undefined> {
  const ending = endingFor(directory)
  const names = await readdir(join(profile, FOLDER)).catch(ifMissing([]))
  for (const name of [slot + ending, ...names.filter((other) => other.endsWith(ending))]) {
    // Another slot's file that cannot be read must not stop this program. It then knows no more than a new profile.
    const text = await readFile(join(profile, FOLDER, name), 'utf8').catch(() => '')
    const seen = progressSchema.safeParse(parseJson(text)).data
    if (seen?.salt !== undefined) return seen
  }
  return undefined
}
