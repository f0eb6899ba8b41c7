import { shortFingerprint } from '../../../shared/common/model/handles'
import { colorOf, displayNameOf, hasNamesake, type Speaker } from '../../state/names'
import { useStation } from '../../state/station'

interface Props {
  person: Speaker
  /** In place of the person's own color. */
  color?: number
  /** Shows the handle even if there is a full name. */
  isShort?: boolean
}

/** Shows a person's name in their color. If another key has the same name or handle, the start of the key is added. */
export function Handle({ person, color, isShort }: Props) {
  const { handle, sender, via } = person
  const name = useStation(() => displayNameOf(person))
  const ownColor = useStation(() => colorOf(sender))
  const isShared = useStation(() => hasNamesake(person))
  const both = name === handle ? handle : `${name} (${handle})`
  return (
    <span
      className="handle"
      data-hue={color ?? ownColor}
      title={via ? `${both}\nRelayed by ${via.handle}, key ${via.sender}` : `${both}\nKey ${sender}`}
    >
      <bdi>{isShort ? handle : name}</bdi>
      {via ? <small> via {via.handle}</small> : isShared && <small> {shortFingerprint(sender)}</small>}
    </span>
  )
}
