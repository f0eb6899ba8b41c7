import { useEffect, useState, type RefObject } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import type { LineRef } from '../../../shared/common/model/line'
import { attempt } from '../../state/feedback'
import { jumpTo } from '../../state/picked-line'
import { Icon } from '../../ui/Icon'

/** Time for a log that has just opened to come to rest. */
const SETTLE_MS = 300

interface Props {
  box: RefObject<HTMLElement | null>
  channel: Channel
  line: LineRef
}

/** Shown while the log is at its end and the unread mark has not been in view. */
export function ToFirstUnread({ box, channel, line }: Props) {
  const [state, setState] = useState<'unknown' | 'above' | 'seen'>('unknown')
  useEffect(() => {
    const log = box.current
    if (!log || state === 'seen') return
    const check = () => {
      const top = log.querySelector('.divider.unread')?.getBoundingClientRect().top ?? -Infinity
      if (top >= log.getBoundingClientRect().top) setState('seen')
      else if (log.scrollHeight - log.scrollTop < log.clientHeight * 1.5) setState('above')
    }
    const timer = setTimeout(check, SETTLE_MS)
    if (state === 'above') log.addEventListener('scroll', check)
    return () => {
      clearTimeout(timer)
      log.removeEventListener('scroll', check)
    }
  }, [box, state])
  if (state !== 'above') return null
  return (
    <button className="to-end to-unread" onClick={() => attempt(() => jumpTo(channel, line))}>
      <Icon name="down" /> First unread
    </button>
  )
}
