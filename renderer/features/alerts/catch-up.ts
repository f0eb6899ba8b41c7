import type { Missed, MissedLines } from '../../../shared/common/ipc/reading'
import { isPrivate, type Channel } from '../../../shared/common/model/channels'
import { messageOf } from '../../../shared/common/model/errors'
import type { Amendment, Line } from '../../../shared/common/model/line'
import { findChannelsInUse } from '../../state/activity'
import { api } from '../../state/api'
import { showNote } from '../../state/feedback'
import { checkForLinesToConfirm, noteMissedOn, noteNewlyReadable } from '../../state/find-to-confirm'
import { keepTrying } from '../../state/keep-trying'
import { addAmendments } from '../../state/logs'
import { refreshContacts } from '../../state/people'
import { addUnfinished, saveReadMark, setUnfinished } from '../../state/read-marks'
import { findAnsweredLines } from '../../state/reasons'
import { addConversation } from '../../state/saved-state'
import { onShareOrIdentityChange, useStation } from '../../state/station'
import {
  countMissedLines,
  finishCatchingUp,
  reopenCounting,
  reviseReasons,
  setReadElsewhere,
} from '../../state/unread'
import { followAmendments } from './edits'
import { alertFor } from './notifications'

/** What has been found so far. It is kept over a failure, since the next try does not count those lines again. */
interface Run {
  failures: number
  lines: Line[]
  amendments: Amendment[]
}

/** The catch-up that is under way or done. If it is replaced, its answers are ignored. */
let current: Run | undefined

export function forgetCatchUp(): void {
  current = undefined
}

onShareOrIdentityChange(forgetCatchUp)

function take(run: Run, missed: MissedLines & Partial<Missed>): void {
  for (const { channel } of [...missed.lines, ...(missed.leftUnread ?? [])])
    if (isPrivate(channel)) addConversation(channel)
  run.lines = run.lines.concat(countMissedLines(missed))
  run.amendments = run.amendments.concat(missed.amendments)
  addAmendments(missed.amendments)
}

/** Each `await` may outlast the run, so each is followed by a check. */
async function countAllMissed(run: Run): Promise<void> {
  const missed = await api.missed()
  if (current !== run) return
  setReadElsewhere(missed.pcs)
  noteMissedOn([...missed.lines, ...missed.amendments].map(({ channel }) => channel))
  take(run, missed)
  let { unfinished } = missed
  setUnfinished(unfinished)
  // If the share has gone, the banner says so. New channel checks again for itself before it takes one.
  void findChannelsInUse().catch(() => undefined)
  const readingNames = refreshContacts()
  while (unfinished.length > 0) {
    const batches = await Promise.all(unfinished.map((channel) => api.olderMissed(channel)))
    if (current !== run) return
    for (const batch of batches) take(run, batch)
    setUnfinished((unfinished = batches.flatMap((batch) => batch.unfinished)))
  }
  // Whom a line calls depends on the colleagues' names, and on whose line it answers.
  await Promise.all([readingNames, findAnsweredLines(run.lines)])
  if (current !== run) return
  reviseReasons(run.lines)
  const edited = await followAmendments(run.amendments)
  if (current !== run) return
  finishCatchingUp()
  checkForLinesToConfirm()
  // The next start then need not read that far back again.
  missed.unfinished.forEach(saveReadMark)
  alertFor([...run.lines.splice(0).sort((a, b) => a.time - b.time), ...edited])
  run.amendments = []
}

/**
 * Marks as unread the lines that were said while the app was closed. They raise at most one notification, and no
 * beep.
 */
export function catchUp(): void {
  if (current) return
  const run: Run = (current = { failures: 0, lines: [], amendments: [] })
  keepTrying(async () => {
    // The banner explains an outage, and the next connection starts anew.
    if (current === run && useStation.getState().connection.state === 'offline') forgetCatchUp()
    if (current !== run) return true
    try {
      await countAllMissed(run)
      return true
    } catch (error) {
      // The first failure may be the start of an outage.
      if (++run.failures === 2)
        showNote(
          `The lines that came while you were off the air are not counted yet. ${messageOf(error)}`,
          'warning',
        )
      return false
    }
  })
}

/** For when lines that were hidden can be read now, because a password has been entered or a user enabled. */
export function catchUpAgain(channels: readonly Channel[]): void {
  addUnfinished(channels)
  noteNewlyReadable(channels)
  reopenCounting()
  forgetCatchUp()
  catchUp()
}
