import { isPrivate } from '../../../shared/common/model/channels'
import { tunedChannels } from '../../../shared/common/model/layout'
import type { Line } from '../../../shared/common/model/line'
import { countOf } from '../../../shared/common/text/text'
import { textWithAttachment } from '../../../shared/common/network/transcript'
import { announce, useAnnouncement } from '../../state/screen-reader'
import { useLayout } from '../../state/layout'
import { isMe } from '../../state/station'
import { displayNameOf } from '../../state/names'

const MAX_READ_OUT = 3

const whereOf = ({ to, group }: Line): string =>
  to ? ', in private' : group === undefined ? '' : `, in ${group}`

export function announceLines(arrived: readonly Line[]): void {
  const tuned = tunedChannels(useLayout.getState())
  const lines = arrived.filter(
    ({ channel, sender }) => (tuned.includes(channel) || isPrivate(channel)) && !isMe(sender),
  )
  if (lines.length > MAX_READ_OUT) announce(countOf(lines.length, 'new line'))
  else if (lines.length > 0)
    announce(
      lines
        .map(
          (line) =>
            `${displayNameOf(line)}${whereOf(line)}${line.asksToConfirm ? ', asks you to confirm' : ''}: ${textWithAttachment(line)}`,
        )
        .join('\n'),
    )
}

export function Announcer() {
  const { text, count } = useAnnouncement()
  return (
    <div className="unseen" aria-live="polite">
      {text !== '' && <span key={count}>{text}</span>}
    </div>
  )
}
