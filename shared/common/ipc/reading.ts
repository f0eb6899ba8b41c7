import * as z from 'zod'
import type { LinesRead } from '../format/lines-read'
import { channelSchema, idSchema, lineRefSchema } from '../format/records'
import type { Channel } from '../model/channels'
import type { Amendment, Line } from '../model/line'
import { MAX_UNREAD, REASONS, type Unread } from '../model/unread'
import { gives } from './request'

export const storedUnreadSchema = lineRefSchema.extend({
  sender: idSchema,
  station: z.string(),
  seq: z.int(),
  reason: z.enum(REASONS).optional().catch(undefined),
  since: z.number().optional(),
})

export type StoredUnread = z.infer<typeof storedUnreadSchema>

/** An entry of the For you list. It has none of the line's words, which may have been encrypted. */
export const forYouEntrySchema = lineRefSchema.extend({
  channel: channelSchema,
  sender: idSchema,
  reason: z.enum(REASONS),
})

export type ForYouEntry = z.infer<typeof forYouEntrySchema>

export interface MissedLines {
  /** Other people's lines since the read marks. */
  lines: Line[]
  /** What has been done since the read marks, also to earlier lines. */
  amendments: Amendment[]
  /** The channels that have older missed lines, which `olderMissed` gives. */
  unfinished: Channel[]
}

export interface Missed extends MissedLines {
  /** The lines that were still unread when a read mark passed them. */
  leftUnread: { channel: Channel; unread: Unread[] }[]
  /** Where `markUnread` holds. */
  markedUnread: Channel[]
}

/** The user's other PCs have told what has been read there. */
export interface ReadElsewhereEvent {
  type: 'readElsewhere'
  pcs: LinesRead[]
}

export const READING_REQUESTS = {
  missed: gives<Missed & Pick<ReadElsewhereEvent, 'pcs'>>()(z.void()),
  olderMissed: gives<MissedLines>()(channelSchema),
  /**
   * Marks all of a channel as read, except the lines in `unread`. `lastId` is the last new line that the renderer has
   * had there. The result is false if later ones were on their way, and nothing is marked then.
   */
  markRead: gives<boolean>()(
    z.object({
      channel: channelSchema,
      lastId: idSchema.optional(),
      unread: z.array(storedUnreadSchema).max(MAX_UNREAD).optional(),
    }),
  ),
  /** Makes `missed` give this line and all later ones again, until `markRead`. It replaces an earlier such mark. */
  markUnread: gives()(z.object({ channel: channelSchema, ref: lineRefSchema })),
}
