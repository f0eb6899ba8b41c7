// @all. A line alerts everyone only if it has `toAll`, which its sender's program sets once it has asked its question.
// So an edit, a text file, a relayed line or an older release cannot alert the whole office unasked.
import { findMentions, type Mention } from '../mentions/find'
import type { MentionNames } from '../mentions/names'

/** It means everyone even if a colleague has the handle "all". A longer name, as in "@All Saints", is that person. */
export const isAtAll = ({ start, end }: Mention, text: string): boolean =>
  text.slice(start, end).toLowerCase() === '@all'

/** As with a name, it does not count in a link, a path or code. */
export const hasAtAll = (text: string, names: MentionNames = new Map()): boolean =>
  /@all/i.test(text) && findMentions(text, names).some((mention) => isAtAll(mention, text))
