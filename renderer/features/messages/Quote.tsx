import { memo, useEffect, useState } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import type { Line, LineRef } from '../../../shared/common/model/line'
import { withoutMarks } from '../../../shared/common/text/markup/shown-text'
import { oneLine } from '../../../shared/common/text/text'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { api } from '../../state/api'
import { asAmended } from '../../state/channel-log'
import { attempt } from '../../state/feedback'
import { keepTrying } from '../../state/keep-trying'
import { useLog } from '../../state/logs'
import { jumpTo } from '../../state/picked-line'
import { isDisabledUser, useStation } from '../../state/station'
import { Handle } from '../people/Handle'

const MAX_FETCHED = 500

type Fetched = Line | 'failed' | undefined

/**
 * Caches quoted lines, because rows are mounted again as the user scrolls, and each fetch reads a whole day's files.
 */
const fetched = new Map<string, Promise<Fetched>>()

function fetchLine(channel: Channel, ref: LineRef, version: number): Promise<Fetched> {
  const key = `${channel} ${version} ${ref.id}`
  if (fetched.size >= MAX_FETCHED) fetched.clear()
  const line =
    fetched.get(key) ??
    api.line({ channel, ref }).catch(() => {
      fetched.delete(key)
      return 'failed' as const
    })
  fetched.set(key, line)
  return line
}

const Words = memo(function Words({ text }: { text: string }) {
  return <bdi className="words">{oneLine(withoutMarks(text).slice(0, 400), 200)}</bdi>
})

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
      const result = await fetchLine(channel, reply, log.version)
      setOlder(result)
      return result !== 'failed' || isOffline
    })
  }, [channel, reply, isInLog, isOffline, log.version])
  const original = inLog ?? (older === 'failed' ? undefined : older)
  const isHidden = useStation(() => original !== undefined && isDisabledUser(original.sender))
  const line = original && !isHidden && asAmended(log, original)
  if (!original && older === 'failed')
    return (
      <span className="quote">
        <i className="words">Answers a line that cannot be read just now</i>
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
      <Handle person={line} /> <Words text={textWithAttachment(line)} />
    </button>
  )
}
