import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react'
import type { CbWindow } from '../../../shared/common/model/layout'
import { inOrder } from '../../../shared/common/model/order'
import { coveredByReceipts } from '../../../shared/common/model/receipts'
import { EMPTY_LOG, type ChannelLog } from '../../state/channel-log'
import { attempt } from '../../state/feedback'
import { logViews } from '../../state/log-views'
import { useLog } from '../../state/logs'
import { backToLatest, showExcerpt, usePicked, type Excerpt } from '../../state/picked-line'
import { isDisabledUser, useStation } from '../../state/station'
import { leaveLog } from '../../state/unread'
import { Icon } from '../../ui/Icon'
import { marksAmong } from '../gaps/gap-marks'
import { LINE_PX, useLogLabel } from './Log'
import { LogRow } from './LogRow'
import { logRowsOf } from './rows'
import { useTimeFormats } from '../../state/times'
import { useLogLayout, usePlacings } from './use-log-look'
import { useSeenLines } from './use-seen-lines'
import { useLogSelection } from './use-log-selection'

/** The log's receipts name recent lines, so this names every line that they cover, the excerpt's included. */
function receiptsFor(excerpt: Excerpt, log: ChannelLog): ChannelLog['receipts'] {
  const lines = inOrder([...excerpt.lines, ...log.lines])
  return Object.fromEntries(
    Object.entries(log.receipts).map(([key, targets]) => [key, [...coveredByReceipts(lines, targets)]]),
  )
}

/** Shows a stretch of old history in place of the log, so that the lines between then and now need not be loaded. */
export function ExcerptLog({ window: { id, channel }, excerpt }: { window: CbWindow; excerpt: Excerpt }) {
  const log = useLog(channel)
  const { amendments, unread } = log
  const receipts = useMemo(() => receiptsFor(excerpt, log), [excerpt, log])
  useStation(({ setup }) => setup.disabledUsers)
  const lines = excerpt.lines.filter(({ sender }) => !isDisabledUser(sender))
  const rows = logRowsOf({ ...EMPTY_LOG, lines, amendments, receipts }, marksAmong(lines, excerpt.gaps))
  const placings = usePlacings(rows)
  const layout = useLogLayout()
  const formats = useTimeFormats()
  const picked = usePicked((state) => (state.picked?.window === id ? state.picked.id : undefined))
  const box = useRef<HTMLDivElement>(null)
  useLogSelection(box, rows)
  const reveal = (line: string | undefined, block: ScrollLogicalPosition) =>
    box.current?.querySelector(`[data-line="${String(line)}"]`)?.scrollIntoView({ block })
  const moveTo = (at: number) => {
    const line = lines.at(at)
    if (line) attempt(() => showExcerpt(id, channel, line))
  }

  // Scroll one frame later, because an element that has only just been created loses its scroll position.
  const [placed, setPlaced] = useState<Excerpt>()
  useEffect(() => {
    requestAnimationFrame(() => {
      reveal(excerpt.middle.id, 'center')
      setPlaced(excerpt)
    })
  }, [excerpt])
  useSeenLines(box, channel, rows, placed === excerpt)
  useEffect(() => {
    reveal(picked, 'nearest')
  }, [picked])
  // This is a layout effect, so that its clean-up comes before the log that takes its place has put itself in.
  useLayoutEffect(() => {
    logViews.set(id, {
      channel,
      isAtEnd: () => false,
      scroll(by, direction) {
        const element = box.current
        if (!element) return
        const before = element.scrollTop
        element.scrollTop +=
          direction *
          { line: LINE_PX, screenful: element.clientHeight - LINE_PX, all: element.scrollHeight }[by]
        if (by === 'all' && direction > 0) backToLatest()
        else if (element.scrollTop === before) moveTo(direction < 0 ? 0 : -1)
      },
    })
    return () => void logViews.delete(id)
  })
  useEffect(() => () => leaveLog(channel), [channel])

  return (
    <div className="log-frame">
      <div
        ref={box}
        className="log excerpt"
        role="log"
        aria-live="off"
        aria-label={useLogLabel(channel)}
        tabIndex={0}
        data-help="help.reading"
        {...layout}
      >
        <button className="text-button" onClick={() => moveTo(0)}>
          Earlier lines
        </button>
        {rows.map((row, at) => (
          <LogRow
            key={row.key}
            row={row}
            placing={placings[at]}
            isPicked={row.key === picked}
            retry={() => showExcerpt(id, channel, excerpt.middle)}
          />
        ))}
        <button className="text-button" onClick={() => moveTo(-1)}>
          Later lines
        </button>
      </div>
      <button className="to-end" data-new onClick={backToLatest}>
        <Icon name="down" />
        {formats.date(excerpt.middle.time)} · Back to the latest
        {unread.length > 0 && `, ${unread.length} new`}
      </button>
    </div>
  )
}
