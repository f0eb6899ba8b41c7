import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react'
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

/** Goes on with the main process's listing until it has something to add. */
async function continued(listing: Listing, isWanted: () => boolean): Promise<Listing> {
  while (isWanted()) {
    const batch = await api.moreFiles()
    if (!batch) return { ...listing, isAtEnd: true }
    const { lines, gaps } = batch
    if (lines.length + gaps.length > 0)
      return { ...listing, lines: [...listing.lines, ...lines], gaps: [...listing.gaps, ...gaps] }
  }
  return listing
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
  const [listing, setListing] = useState<Listing>({ lines: [], gaps: [], isAtEnd: false })
  const lines = useMemo(
    () => inOrder([...log.lines, ...listing.lines].filter(hasFile)).filter((line) => asAmended(log, line)),
    [log, listing],
  )
  const isLooking = !listing.isAtEnd && listing.problem === undefined && !isEnough(lines)

  const [isOpen, isAsking] = [useRef(true), useRef(false)]
  const askForMore = useEffectEvent(async () => {
    if (isAsking.current) return
    isAsking.current = true
    const next = await Promise.resolve(listing.isFromCopy === undefined ? api.listFiles(channel) : {})
      .then((start) => continued({ ...listing, ...start }, () => isOpen.current))
      .catch((error: unknown) => ({ ...listing, problem: messageOf(error) }))
    isAsking.current = false
    setListing(next)
  })
  useEffect(() => {
    isOpen.current = true
    if (isLooking) void askForMore()
    return () => void (isOpen.current = false)
  }, [isOpen, isLooking, listing])
  return { ...listing, lines, isLooking }
}
