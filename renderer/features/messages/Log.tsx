import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState, type CSSProperties } from 'react'
import { Virtualizer, type VirtualizerHandle } from 'virtua'
import { isGroup, isPrivate, type Channel } from '../../../shared/common/model/channels'
import type { CbWindow } from '../../../shared/common/model/layout'
import { useDisplayTitle } from '../../state/channel-titles'
import { keepTrying } from '../../state/keep-trying'
import { logViews } from '../../state/log-views'
import { fillGaps, loadMore, loadMoreFromCopy, loadTopic, mayFillLater, useLog } from '../../state/logs'
import { pan, usePans } from '../../state/sideways-scroll'
import { usePicked, type Alignment } from '../../state/picked-line'
import { useIsEnabled, useStation } from '../../state/station'
import { leaveLog } from '../../state/unread'
import { Icon } from '../../ui/Icon'
import { gapMarksOf } from '../gaps/gap-marks'
import { EmptyLog } from './EmptyLog'
import { EndFollower } from './end-follower'
import { LogRow } from './LogRow'
import { logRowsOf, type Row } from './rows'
import { formatUnreadCount, UnreadAbove } from './UnreadAbove'
import { useLogSelection } from './use-log-selection'
import { useLogLayout, usePlacings } from './use-log-look'
import { useOpeningPlace } from './use-opening-place'
import { useSeenLines } from './use-seen-lines'

export const LINE_PX = 26
const LOAD_AHEAD_PX = 600
const SWIPE_PX = 15

/** The room above the first unread line, for the unread mark and a glimpse of what came before. */
const LEAD_PX = 56

/** Whether the last change to `rows` was at the top. The list must then keep its position relative to the bottom. */
function useChangedAtTop(rows: readonly Row[]): boolean {
  const [last, setLast] = useState({ rows, atTop: false })
  if (last.rows === rows) return last.atTop
  const firstLine = (some: readonly Row[]) => some.find(({ type }) => type === 'line')?.key
  const lastRow = (some: readonly Row[]) => some.findLast(({ type }) => type !== 'gap')?.key
  const atTop = lastRow(rows) === lastRow(last.rows) && firstLine(rows) !== firstLine(last.rows)
  setLast({ rows, atTop })
  return atTop
}

export const useLogLabel = (channel: Channel): string =>
  `${isGroup(channel) ? 'Private group' : isPrivate(channel) ? 'Private with' : 'Channel'} ${useDisplayTitle(channel)}`

export function Log(cbWindow: CbWindow) {
  const { id, channel } = cbWindow
  const log = useLog(channel)
  const label = useLogLabel(channel)
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  const isForbidden = useStation(({ access }) => access[channel] === 'forbidden')
  const canRead = !isOffline && !isForbidden
  const liveGaps = useStation(({ gaps }) => gaps[channel])
  const isEnabled = useIsEnabled(channel)
  const isWrapped = useStation(({ setup }) => setup.preferences.Wrap)
  const columns = usePans((pans) => pans[id] ?? 0)
  const rows = useMemo(
    () => logRowsOf(log, isEnabled ? gapMarksOf(log, { isOffline, isForbidden, gaps: liveGaps ?? [] }) : []),
    [log, isEnabled, isOffline, isForbidden, liveGaps],
  )
  const placings = usePlacings(rows)
  const layout = useLogLayout()
  const changedAtTop = useChangedAtTop(rows)
  const box = useRef<HTMLDivElement>(null)
  const selectionEnds = useLogSelection(box, rows)
  const list = useRef<VirtualizerHandle>(null)
  const following = useRef<EndFollower>(undefined)
  const picked = usePicked((state) =>
    state.picked?.window === id && state.picked.channel === channel ? state.picked : undefined,
  )
  const revealed = useRef<typeof picked>(undefined)
  const [isAtEnd, setAtEnd] = useState(true)
  const [isNearTop, setNearTop] = useState(false)

  const reveal = useCallback(
    async (at: number, align: Alignment) =>
      following.current?.reveal(`[data-line="${rows[at]?.key ?? ''}"]`, () =>
        list.current?.scrollToIndex(at, { align, offset: align === 'start' ? -LEAD_PX : 0 }),
      ),
    [rows],
  )
  const { isPlaced, isHidden, leaveToUser } = useOpeningPlace({
    window: cbWindow,
    rows,
    pickedId: picked?.id,
    canRead,
    reveal,
  })
  const { above, below } = useSeenLines(box, channel, rows, isPlaced)

  useLayoutEffect(() => {
    const element = box.current
    if (!element) return
    const onMove = () => {
      setAtEnd(follower.isAtEnd)
      setNearTop(element.scrollTop < LOAD_AHEAD_PX)
    }
    const follower = new EndFollower(element, onMove, leaveToUser)
    following.current = follower
    logViews.set(id, {
      channel,
      isAtEnd: () => follower.isAtEnd,
      scroll(by, direction) {
        const pixels = { line: LINE_PX, screenful: element.clientHeight - LINE_PX, all: element.scrollHeight }
        follower.scrollBy(direction * pixels[by])
      },
    })
    return () => {
      follower.dispose()
      logViews.delete(id)
      leaveLog(channel)
    }
  }, [id, channel, leaveToUser])

  const hasCopied = log.copied !== undefined
  useEffect(() => {
    // Wait a frame. Right after a batch of history arrives, the list has not yet scrolled down to make up for it.
    const frame = requestAnimationFrame(() => {
      if (!isEnabled || (isForbidden && !hasCopied)) return
      const isAtTop = (box.current?.scrollTop ?? 0) < LOAD_AHEAD_PX
      if (!isOffline && (isAtTop || !log.isLoaded || hasCopied)) void loadMore(channel)
      if (isOffline && (isAtTop || !(log.isLoaded || hasCopied))) void loadMoreFromCopy(channel)
    })
    return () => cancelAnimationFrame(frame)
  }, [
    channel,
    isOffline,
    isForbidden,
    isEnabled,
    isNearTop,
    log.isLoaded,
    log.older,
    hasCopied,
    log.copied?.older,
  ])

  // A change in what can be read of the new lines is a sign that the rest may have been mended too.
  const mustFill = canRead && isEnabled && mayFillLater(log)
  useEffect(() => (mustFill ? keepTrying(() => fillGaps(channel)) : undefined), [channel, mustFill, liveGaps])

  // The topic may have been in a gap.
  useEffect(
    () => (!isForbidden && !isPrivate(channel) ? keepTrying(() => loadTopic(channel)) : undefined),
    [channel, isOffline, isForbidden, mustFill],
  )

  useEffect(() => {
    const at =
      isPlaced && picked && picked !== revealed.current ? rows.findIndex(({ key }) => key === picked.id) : -1
    if (at < 0) return
    revealed.current = picked
    void reveal(at, picked?.align ?? 'center')
  }, [isPlaced, picked, reveal, rows])

  return (
    <div className="log-frame">
      {/* Rows are mounted as the user scrolls, so screen readers follow the Announcer instead of the log. */}
      <div
        ref={box}
        className="log"
        role="log"
        aria-live="off"
        aria-label={label}
        tabIndex={0}
        data-help="help.reading"
        data-placing={isHidden || undefined}
        data-unwrapped={!isWrapped || undefined}
        {...layout}
        style={{ ...layout.style, '--pan': columns } as CSSProperties}
        onWheel={({ deltaX, deltaY }) => {
          if (!isWrapped && Math.abs(deltaX) > Math.max(SWIPE_PX, Math.abs(deltaY)))
            pan(cbWindow, deltaX > 0 ? 1 : -1)
        }}
      >
        <div className="log-space">
          {log.lines.length + log.unsent.length + log.unreadableFrom.length === 0 &&
            !rows.some(({ type }) => type === 'gap') && <EmptyLog channel={channel} />}
        </div>
        <Virtualizer ref={list} data={rows} shift={changedAtTop} keepMounted={selectionEnds}>
          {(row, at) => (
            <LogRow
              key={row.key}
              row={row}
              placing={placings[at]}
              isPicked={row.key === picked?.id}
              retry={() => fillGaps(channel)}
            />
          )}
        </Virtualizer>
      </div>
      <UnreadAbove channel={channel} count={above} />
      {!isAtEnd && (
        <button
          className="to-end"
          data-new={below > 0 || undefined}
          onClick={() => logViews.get(id)?.scroll('all', 1)}
        >
          <Icon name="down" />
          {below > 0 ? `${formatUnreadCount(channel, below)} new` : 'Latest'}
        </button>
      )}
    </div>
  )
}
