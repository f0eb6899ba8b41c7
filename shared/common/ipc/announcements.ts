import * as z from 'zod'
import { channelSchema, idSchema, lineRefSchema } from '../format/records'
import type { FoundLines } from '../model/amendments'
import type { Gap } from '../model/gaps'
import type { Amendment } from '../model/line'
import { gives } from './request'

/** What the user has yet to confirm. It has none of the lines' words, which may have been encrypted. */
export const toConfirmSchema = z.object({
  /** The key and the folder that it belongs to. */
  owner: z.string(),
  lines: z.array(lineRefSchema.extend({ channel: channelSchema, sender: idSchema })),
  /** When the app last caught up with what it had missed. */
  caughtUpAt: z.number().optional(),
  /** By conversation, the time from which its lines that ask for confirmation have still to be looked for. */
  unchecked: z.record(z.string(), z.number()),
})

export type ToConfirm = z.infer<typeof toConfirmSchema>

export const ANNOUNCEMENT_REQUESTS = {
  /** While the share is away, these come from this PC's copy. */
  pinRecords: gives<{ records: Amendment[]; gaps: Gap[]; isFromCopy: boolean }>()(channelSchema),
  /** The lines that ask for confirmation, with all who have confirmed: those since a time, and the `known` ones. */
  askingLines: gives<FoundLines>()(
    z.object({ channel: channelSchema, since: z.number(), known: z.array(lineRefSchema) }),
  ),
  /** Unlike `line`, it tells a deleted line from a missing one. All the confirmations take every later day to be read. */
  lookUpLine: gives<FoundLines & { isFromCopy: boolean }>()(
    z.object({ channel: channelSchema, ref: lineRefSchema, withConfirmations: z.boolean() }),
  ),
}
