import { colorOf, displayNameOf, type Speaker } from '../../state/names'
import { presenceOf } from '../../state/people'
import { useStation } from '../../state/station'
import { initialsOf } from './initials'

interface Props {
  person: Speaker
  /** In place of the person's own color. */
  color?: number
  showsPresence?: true
}

/** A person's initials on their color. They are drawn by the style sheet, so that they are never copied or read out. */
export function Avatar({ person, color, showsPresence }: Props) {
  const name = useStation(() => displayNameOf(person))
  const ownColor = useStation(() => colorOf(person.sender))
  const presence = useStation(() => showsPresence && presenceOf(person.sender))
  return (
    <span
      className="avatar"
      aria-hidden
      data-initials={initialsOf(name)}
      data-hue={color ?? ownColor}
      data-presence={presence}
    />
  )
}
