import { useEffect, useMemo, useState } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import { messageOf } from '../../../shared/common/model/errors'
import type { Gap } from '../../../shared/common/model/gaps'
import type { Attachment, Line } from '../../../shared/common/model/line'
import { inOrder } from '../../../shared/common/model/order'
import { api } from '../../state/api'
import { asAmended } from '../../state/channel-log'
import { useLog } from '../../state/logs'

export type FileLine = Line & { file: Attachment }

export const hasFile = (line: Line): line is FileLine => line.file !== undefined

/** How far the history has been gone through, from the newest day back. */
interface Listing {
  lines: Line[]
  gaps: Gap[]
  /** There is no more history, or `problem` has stopped the listing. */
  isAtEnd: boolean
  /** The share is away, so only this PC's copy is read. */
  isFromCopy?: boolean
  problem?: string
}

export interface ConversationFiles extends Omit<Listing, 'lines'> {
  /** Oldest first. */
  lines: FileLine[]
  isLooking: boolean
}

const NOT_STARTED: Listing = { lines: [], gaps: [], isAtEnd: false }

/** Gives a switch. While it is on, the main process goes back through the history, and `show` gets what it finds. */
function listerFor(channel: Channel, show: (listing: Listing) => void): (isOn: boolean) => void {
  let listing = NOT_STARTED
  let [isWanted, isRunning] = [false, false]
  const update = (change: Partial<Listing>) => show((listing = { ...listing, ...change }))

  async function step(): Promise<void> {
    if (listing === NOT_STARTED) update(await api.listFiles(channel))
    const batch = await api.moreFiles()
    if (!batch) update({ isAtEnd: true })
    else if (batch.lines.length + batch.gaps.length > 0)
      update({ lines: [...listing.lines, ...batch.lines], gaps: [...listing.gaps, ...batch.gaps] })
  }

  async function run(): Promise<void> {
    isRunning = true
    while (isWanted && !listing.isAtEnd)
      await step().catch((error: unknown) => update({ isAtEnd: true, problem: messageOf(error) }))
    isRunning = false
  }

  return (isOn) => {
    isWanted = isOn
    if (!isRunning) void run()
  }
}

/**
 * A conversation's lines that have files: those in its log, and as many older ones as it takes to satisfy `isEnough`.
 * The main process keeps one listing, so only the open dialog may use this, and its channel must not change.
 */
export function useConversationFiles(
  channel: Channel,
  isEnough: (lines: readonly FileLine[]) => boolean,
): ConversationFiles {
  const log = useLog(channel)
  const [listing, setListing] = useState(NOT_STARTED)
  const lines = useMemo(
    () => inOrder([...log.lines, ...listing.lines].filter(hasFile)).filter((line) => asAmended(log, line)),
    [log, listing],
  )
  const isLooking = !listing.isAtEnd && !isEnough(lines)
  const [setLooking] = useState(() => listerFor(channel, setListing))
  useEffect(() => {
    setLooking(isLooking)
    return () => setLooking(false)
  }, [setLooking, isLooking])
  return { ...listing, lines, isLooking }
}
