import { join } from 'node:path'
import * as z from 'zod'
import { idSchema } from '../../../common/format/records'
import { digest } from '../../crypto/identity'
import type { Warn } from '../../util/local-files'
import { SavedState } from '../../profile/saved-state'

const progressSchema = z.looseObject({
  v: z.int().default(1),
  /** Numbers this station's message files. It goes up after a write whose fate is unknown, and with a new handle. */
  part: z.int().nonnegative().default(0),
  /** The name of the last message file, with its part set to 0. It shows when the handle has changed. */
  fileName: z.string().optional(),
  /** These three describe the share as last seen, to tell it from the empty folder that a dropped mount leaves. */
  salt: z.string().optional(),
  isMountPoint: z.boolean().default(false),
  folder: z.object({ id: z.string(), seenAt: z.number() }).optional(),
  /** The file server's time when it was last measured, to within some hours. */
  serverTime: z.number().optional(),
  /** By channel, the last sequence number used. */
  seq: z.record(z.string(), z.int().nonnegative()).default({}),
  /** By channel, the id of the last line that we accepted for sending. */
  last: z.record(z.string(), idSchema).default({}),
})

/** What a station remembers between runs about its writing on one share. Losing this file loses no lines. */
export type WriteProgress = SavedState<z.infer<typeof progressSchema>>

export const openProgress = (
  profile: string,
  station: string,
  directory: string,
  warn: Warn,
): Promise<WriteProgress> =>
  SavedState.open(
    join(profile, 'stations', `${station}.${digest(directory).slice(0, 8)}.json`),
    progressSchema,
    warn,
  )
