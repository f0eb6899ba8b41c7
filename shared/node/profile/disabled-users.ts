import { join } from 'node:path'
import * as z from 'zod'
import { idSchema, numberedChannelSchema } from '../../common/format/records'
import type { Warn } from '../util/local-files'
import { SavedState } from './saved-state'

const schema = z.looseObject({
  v: z.int().default(1),
  channels: z.array(numberedChannelSchema).default([]),
  /** Each user is stored with the handle that they had when they were disabled, so that a list can show it. */
  users: z.array(z.object({ sender: idSchema, handle: z.string() })).default([]),
})

/** The channels and users that a profile does not want to hear. Only the desktop app changes this list. */
export type DisabledList = SavedState<z.infer<typeof schema>>

export const openDisabledList = (profile: string, warn: Warn): Promise<DisabledList> =>
  SavedState.open(join(profile, 'disabled.json'), schema, warn)
