import { useEffect, useState, type RefObject } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import type { LineRef } from '../../../shared/common/model/line'
import { attempt } from '../../state/feedback'
import { jumpTo } from '../../state/picked-line'
import { Icon } from '../../ui/Icon'

/** The time that a log takes to stop scrolling after it has opened. */
const SETTLE_MS = 300

interface Props {
  box: RefObject<HTMLElement | null>
  channel: Channel
  line: LineRef
}

/**
 * A button that jumps to the first unread line. It appears if the log opens at its end with the unread mark above the
 * view, and goes once the mark has been seen.
 */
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
