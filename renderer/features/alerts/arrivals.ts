import type { Line } from '../../../shared/common/model/line'
import { findAnsweredLines } from '../../state/reasons'
import { reviseReasons } from '../../state/unread'
import { announceLines } from './Announcer'
import { beepFor } from './beep'
import { alertFor } from './notifications'

/** A backlog has ended when no more of it has come for this long. */
const QUIET_MS = 3000
const LONGEST_WAIT_MS = 15_000

let backlog: { lines: Line[]; dueAt: number; timer?: number } | undefined

/** Finds the replies to lines of the user's that are not in a log. */
async function findReplies(lines: readonly Line[]): Promise<Line[]> {
  const replies = lines.filter(({ reply }) => reply)
  if (replies.length === 0) return []
  await findAnsweredLines(lines)
  reviseReasons(replies)
  return replies
}

function tellOf(lines: readonly Line[]): void {
  alertFor(lines)
  announceLines(lines)
  beepFor(lines)
}

/**
 * Raises the notification, the announcement and the beep for lines that have been added to the logs. After a sleep or
 * an outage the missed lines come in several batches, which are gathered and told of once.
 */
export function tellOfArrivals(lines: readonly Line[], isBacklog: boolean): void {
  if (!isBacklog) {
    tellOf(lines)
    void findReplies(lines).then(alertFor)
    return
  }
  const gathered = (backlog ??= { lines: [], dueAt: performance.now() + LONGEST_WAIT_MS })
  gathered.lines = gathered.lines.concat(lines)
  clearTimeout(gathered.timer)
  gathered.timer = window.setTimeout(
    () => {
      backlog = undefined
      void findReplies(gathered.lines).then(() => tellOf(gathered.lines))
    },
    Math.min(QUIET_MS, gathered.dueAt - performance.now()),
  )
}
