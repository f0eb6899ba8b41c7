import { create } from 'zustand'
import { isPrivate } from '../../shared/common/model/channels'
import { tunedChannels } from '../../shared/common/model/layout'
import type { Line } from '../../shared/common/model/line'
import { countOf } from '../../shared/common/text/text'
import { wordsOf } from '../../shared/common/network/transcript'
import { isMe } from '../radio/store'
import { useLayout } from '../windows/store'

const MAX_READ_OUT = 3
const LINGER_MS = 3000

const useAnnouncement = create(() => ({ text: '', count: 0 }))
let clearing: number | undefined

/** Has screen readers say `text` once. */
export function speak(text: string): void {
  useAnnouncement.setState(({ count }) => ({ text, count: count + 1 }))
  clearTimeout(clearing)
  clearing = window.setTimeout(() => useAnnouncement.setState({ text: '' }), LINGER_MS)
}

export function announce(arrived: readonly Line[]): void {
  const tuned = tunedChannels(useLayout.getState())
  const lines = arrived.filter(
    ({ channel, sender }) => (tuned.includes(channel) || isPrivate(channel)) && !isMe(sender),
  )
  if (lines.length > MAX_READ_OUT) speak(countOf(lines.length, 'new line'))
  else if (lines.length > 0)
    speak(lines.map((line) => `${line.handle}${line.to ? ', in private' : ''}: ${wordsOf(line)}`).join('\n'))
}

export function Announcer() {
  const { text, count } = useAnnouncement()
  return (
    <div className="unseen" aria-live="polite">
      {text !== '' && <span key={count}>{text}</span>}
    </div>
  )
}
