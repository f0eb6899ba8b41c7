import { join } from 'node:path'
import * as z from 'zod'
import { idSchema } from '../../../common/format/records'
import { digest } from '../../crypto/identity'
import type { Warn } from '../../util/local-files'
import { Saved } from '../../profile/saved'

const progressSchema = z.looseObject({
  v: z.int().default(1),
  /** Numbers this station's message files. It goes up after a write whose fate is unknown, and with a new handle. */
  part: z.int().nonnegative().default(0),
  /** What the last file would be called without its part. */
  fileName: z.string().optional(),
  /** What the share was like when it was last reached, to tell it from the bare folder that a dropped mount leaves. */
  salt: z.string().optional(),
  isMountPoint: z.boolean().default(false),
  /** By channel, the last sequence number used. */
  seq: z.record(z.string(), z.int().nonnegative()).default({}),
  /** By channel, the last line accepted. */
  last: z.record(z.string(), idSchema).default({}),
})

/** How far a station has come on one share. Losing it costs no line. */
export type Progress = Saved<z.infer<typeof progressSchema>>

export const openProgress = (
  profile: string,
  station: string,
  directory: string,
  warn: Warn,
): Promise<Progress> =>
  Saved.open(
    join(profile, 'stations', `${station}.${digest(directory).slice(0, 8)}.json`),
    progressSchema,
    warn,
  )
