// Decides why a line is for the user.
import pLimit from 'p-limit'
import { isGroup, isPair } from '../../shared/common/model/channels'
import type { Line } from '../../shared/common/model/line'
import { isCallOut } from '../../shared/common/model/paging'
import type { Reason } from '../../shared/common/model/unread'
import { fetchLine } from './fetched-lines'
import { logOf } from './logs'
import { whyTextIsForMe } from './mentions'
import { isMe } from './station'

const FETCHES_AT_ONCE = 4

/** The ids of the user's own lines that have been answered, and were not in a log then. */
const answered = new Set<string>()

const answersMe = ({ channel, reply }: Line): boolean =>
  reply !== undefined &&
  (answered.has(reply.id) || logOf(channel).lines.some(({ id, sender }) => id === reply.id && isMe(sender)))

export function reasonOf(line: Line): Reason | undefined {
  if (isMe(line.sender)) return undefined
  if (line.asksToConfirm) return 'confirm'
  if (isPair(line.channel) && line.toAll) return 'all'
  if (isPair(line.channel)) return isCallOut(line) ? 'page' : 'private'
  if (line.aside?.scope === 'person') return 'aside'
  const inText = whyTextIsForMe(line)
  const reason = inText !== 'mention' && answersMe(line) ? 'reply' : inText
  return reason ?? (isGroup(line.channel) ? 'private' : undefined)
}

/** A reply does not say whose line it answers. After this, `reasonOf` also knows that of lines that are in no log. */
export async function findAnsweredLines(lines: readonly Line[]): Promise<void> {
  const known = new Set(lines.flatMap(({ id, sender }) => (isMe(sender) ? [] : id)))
  await pLimit(FETCHES_AT_ONCE).map(lines, async ({ channel, reply, sender }) => {
    if (!reply || known.has(reply.id) || isPair(channel) || isMe(sender)) return
    // If the line cannot be read, the reply still counts as unread, and its quote says what is wrong.
    const line = await fetchLine(channel, reply)
    if (typeof line === 'object' && isMe(line.sender)) answered.add(line.id)
  })
}
