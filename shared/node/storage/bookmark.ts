import * as z from 'zod'
import type { Channel } from '../../common/model/channels'
import type { MessageFile } from './message-files'

export const bookmarkSchema = z.object({
  /** Everything up to the end of this day is before the bookmark. */
  closedDay: z.string(),
  /** For files of later days, how the last line before the bookmark ends. A file that is not here lies after it. */
  ends: z.record(z.string(), z.string()),
})

/** A place in a channel, as a position in each of its files. Unlike a time, it holds whatever any clock said. */
export type Bookmark = z.infer<typeof bookmarkSchema>

/** Gives a channel's bookmark, if it has one. */
export type Bookmarks = (channel: Channel) => Bookmark | undefined

export const bookmarkKeyOf = ({ path }: MessageFile): string => path.slice(-2).join('/')

/** Whether this is the file's last line before the bookmark. */
export function isBookmarked(line: Buffer, file: MessageFile, bookmark: Bookmark | undefined): boolean {
  const end = bookmark?.ends[bookmarkKeyOf(file)]
  return end !== undefined && line.toString('latin1', line.length - end.length) === end
}
