import { setTimeout as sleep } from 'node:timers/promises'
import type { Gap } from '../../../shared/common/model/gaps'
import type { Party } from './party'

const LINES_AT_ONCE = 100

/** Shows the last `count` lines of the current channel. Ctrl-C stops it. */
export async function replayHistory({ station, view, keyboard }: Party, count: number): Promise<void> {
  const { channel } = view
  const gaps: Gap[] = []
  const lines = await station.archive.last(count, {
    channels: [channel],
    onUnreadable: () => view.noteUnreadable(channel),
    onGap: (gap) => gaps.push(gap),
  })
  view.noteGaps(gaps)
  view.noteReplayed(lines)
  await keyboard.interruptibly(async (signal) => {
    for (let at = 0; at < lines.length && !signal.aborted; at += LINES_AT_ONCE) {
      view.replay(lines.slice(at, at + LINES_AT_ONCE))
      // Yield to the event loop, so that a Ctrl-C can be read.
      await sleep(0)
    }
  })
}
