import { useEffect, useState } from 'react'
import type { AmendedLine } from '../../../shared/common/model/amendments'
import type { Channel } from '../../../shared/common/model/channels'
import { messageOf } from '../../../shared/common/model/errors'
import { describeGap } from '../../../shared/common/model/gaps'
import type { LineRef } from '../../../shared/common/model/line'
import { api } from '../../state/api'
import { asAmended } from '../../state/channel-log'
import { useLog } from '../../state/logs'
import { useStation } from '../../state/station'

const FROM_COPY = 'The shared folder is away, so only this PC’s copy of the conversation was read.'

export interface LookedUpLine {
  line: AmendedLine | 'waiting' | 'deleted' | 'missing'
  /** Why the line, or something that was done to it, may be missing. */
  problems: string[]
}

async function lookUp(channel: Channel, ref: LineRef, withConfirmations: boolean): Promise<LookedUpLine> {
  const found = await api.lookUpLine({ channel, ref, withConfirmations }).catch(messageOf)
  if (typeof found === 'string') return { line: 'missing', problems: [found] }
  return {
    line: found.lines[0] ?? (found.deleted.length > 0 ? 'deleted' : 'missing'),
    problems: [...(found.isFromCopy ? [FROM_COPY] : []), ...found.gaps.map(describeGap)],
  }
}

/** Gives a line of any age as it now reads, and follows what is done to it. The share is asked only if the log lacks it. */
export function useLookedUpLine(
  channel: Channel,
  { id, time }: LineRef,
  withConfirmations = false,
): LookedUpLine {
  const log = useLog(channel)
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  const inLog = log.lines.findLast((line) => line.id === id)
  // A log that is whole has all that came after each of its lines.
  const isKnown = inLog !== undefined && !log.copied && log.gaps.length === 0 && !isOffline
  const [found, setFound] = useState<LookedUpLine>({ line: 'waiting', problems: [] })
  useEffect(() => {
    let isWanted = !isKnown
    if (isWanted)
      void lookUp(channel, { id, time }, withConfirmations).then((each) => isWanted && setFound(each))
    return () => void (isWanted = false)
  }, [channel, id, time, withConfirmations, isKnown, isOffline, log.version])
  const line = inLog && (isKnown || found.line === 'waiting' || found.line === 'missing') ? inLog : found.line
  return {
    line: typeof line === 'string' ? line : (asAmended(log, line) ?? 'deleted'),
    problems: isKnown ? [] : found.problems,
  }
}
