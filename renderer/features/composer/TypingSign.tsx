import type { Channel } from '../../../shared/common/model/channels'
import { isolateDirection } from '../../../shared/common/text/text'
import { isPresenceKnown, useStation } from '../../state/station'
import type { Typist } from '../../../shared/common/network/network'
import { displayNameOf } from '../../state/names'
import { memberOf } from '../../state/people'

/** A typist's handle is their alias on a channel that gives them one, and must then not give their name away. */
const nameOfTypist = (typist: Typist): string =>
  displayNameOf({ ...typist, isAlias: memberOf(typist.sender)?.handle !== typist.handle })

export function TypingSign({ channel }: { channel: Channel }) {
  const text = useStation(({ typists }) => {
    if (!isPresenceKnown()) return false
    const names = [
      ...new Set(
        typists
          .filter((each) => each.channel === channel)
          .map((typist) => isolateDirection(nameOfTypist(typist))),
      ),
    ]
    if (names.length > 2) return 'Several people are typing…'
    return names.length > 0 && `${names.join(' and ')} ${names.length > 1 ? 'are' : 'is'} typing…`
  })
  return text && <p className="typing">{text}</p>
}
