import { useEffect, useState } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import type { LineRef } from '../../../shared/common/model/line'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { asAmended } from '../../state/channel-log'
import { attempt } from '../../state/feedback'
import { fetchLine, type Fetched } from '../../state/fetched-lines'
import { wasUserIn } from '../../state/groups'
import { keepTrying } from '../../state/keep-trying'
import { useLog } from '../../state/logs'
import { jumpTo } from '../../state/picked-line'
import { isDisabledUser, useStation } from '../../state/station'
import { BriefText } from '../mentions/BriefText'
import { Handle } from '../people/Handle'

/**
 * Shows the line that a reply answers. A reply holds only a reference to that line, so nobody can forge a quote, and
 * a deleted line or a disabled user's line is not quoted.
 */
export function Quote({ channel, reply }: { channel: Channel; reply: LineRef }) {
  const log = useLog(channel)
  const inLog = log.lines.findLast(({ id }) => id === reply.id)
  const [older, setOlder] = useState<Fetched>()
  const isInLog = inLog !== undefined
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  useEffect(() => {
    if (isInLog) return
    return keepTrying(async () => {
      const result = await fetchLine(channel, reply)
      setOlder(result)
      return result !== 'failed' || isOffline
    })
  }, [channel, reply, isInLog, isOffline, log.version])
  const original = inLog ?? (older === 'failed' ? undefined : older)
  const isHidden = useStation(() => original !== undefined && isDisabledUser(original.sender))
  const isFromBeforeJoining = useStation(() => !wasUserIn(channel, reply.time))
  const line = original && !isHidden && asAmended(log, original)
  if (!original && older === 'failed')
    return (
      <span className="quote">
        <i className="words">Answers a line that cannot be read just now</i>
      </span>
    )
  if (!original && isFromBeforeJoining)
    return (
      <span className="quote">
        <i className="words">Answers a line from when you were not in the group</i>
      </span>
    )
  if (!line) return null
  return (
    <button
      className="quote"
      tabIndex={-1}
      title="Go to this line"
      onClick={() => attempt(() => jumpTo(channel, line))}
    >
      <Handle person={line} /> <BriefText text={textWithAttachment(line)} />
    </button>
  )
}
