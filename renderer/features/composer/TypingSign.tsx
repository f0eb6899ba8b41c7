import type { Channel } from '../../../shared/common/model/channels'
import { isolateDirection } from '../../../shared/common/text/text'
import { isPresenceKnown, useStation } from '../../state/station'

export function TypingSign({ channel }: { channel: Channel }) {
  const text = useStation(({ typists }) => {
    if (!isPresenceKnown()) return false
    const names = [
      ...new Set(
        typists.filter((each) => each.channel === channel).map(({ handle }) => isolateDirection(handle)),
      ),
    ]
    if (names.length > 2) return 'Several people are typing…'
    return names.length > 0 && `${names.join(' and ')} ${names.length > 1 ? 'are' : 'is'} typing…`
  })
  return text && <p className="typing">{text}</p>
}
