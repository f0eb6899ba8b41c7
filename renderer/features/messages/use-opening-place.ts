import { useCallback, useEffect, useRef, useState } from 'react'
import type { CbWindow } from '../../../shared/common/model/layout'
import { loadMore, useLog } from '../../state/logs'
import { takeReturnToLatest, type Alignment } from '../../state/picked-line'
import { useHasCaughtUp } from '../../state/read-marks'
import { dropLostUnread } from '../../state/unread'
import type { Row } from './rows'

/** If the first unread line is further back than this, the log opens at the first one that it has. */
const MAX_LINES_BACK = 1400

/** A log with more rows than this after its first unread line is hidden until it is there, or its end would flash by. */
const FEW_ROWS = 15

interface Options {
  window: CbWindow
  rows: readonly Row[]
  /** The id of the line that the user is jumping to. It takes the place of the first unread line. */
  pickedId: string | undefined
  /** False while the share is away or the channel is forbidden, when the log has to do with the lines it has. */
  canRead: boolean
  /** Scrolls the row at this index into view, and resolves when it is there. */
  reveal: (at: number, align: Alignment) => Promise<void>
}

/**
 * Opens a log at its first unread line, as soon as the missed lines and enough history are known.
 * @returns `isPlaced` is true from then on, or once the user has scrolled, which `leaveToUser` reports.
 */
export function useOpeningPlace({ window: { id, channel }, rows, pickedId, canRead, reveal }: Options) {
  const [isPlaced, setPlaced] = useState(() => takeReturnToLatest(id))
  const [isHidden, setHidden] = useState(false)
  const hasBegun = useRef(false)
  const { unread, isLoaded, older, lines, loadProblem } = useLog(channel)
  const hasCaughtUp = useHasCaughtUp(channel)
  const canLoad = canRead && loadProblem === undefined
  const leaveToUser = useCallback(() => setPlaced(true), [])

  useEffect(() => dropLostUnread(channel), [channel, isLoaded, older, hasCaughtUp])

  useEffect(() => {
    if (isPlaced || hasBegun.current || (canLoad && !isLoaded) || (pickedId === undefined && !hasCaughtUp))
      return
    const wanted = new Set(pickedId === undefined ? unread.map((line) => line.id) : [pickedId])
    const at = rows.findIndex(({ key }) => wanted.has(key))
    // An excerpt is being fetched for the picked line, and will take the log's place.
    if (pickedId !== undefined && at < 0) return
    // Wait for the unread lines even if loading them has failed, since that is tried again when the share is back.
    if (at < 0 && unread.length > 0 && !isLoaded) return
    const isFurtherBack = pickedId === undefined && unread[0] && rows[at]?.key !== unread[0].id
    if (isFurtherBack && older && canLoad && lines.length < MAX_LINES_BACK) {
      void loadMore(channel)
      return
    }
    hasBegun.current = true
    const place = async () => {
      setHidden(at >= 0 && at < rows.length - FEW_ROWS)
      if (at >= 0) await reveal(at, pickedId === undefined ? 'start' : 'center')
      setPlaced(true)
    }
    void place()
  }, [canLoad, channel, hasCaughtUp, isLoaded, isPlaced, lines, older, pickedId, reveal, rows, unread])

  return { isPlaced, isHidden: isHidden && !isPlaced, leaveToUser }
}
