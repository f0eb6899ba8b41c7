import type { Contact } from '../../../shared/common/model/person'
import { describePresence, memberOf, presenceOf } from '../../state/people'
import { isMe } from '../../state/station'
import { personProps } from '../../state/targets'
import { Avatar } from '../people/Avatar'
import { Handle } from '../people/Handle'

/** The line under a name. Someone who is simply on the air needs no word about that, and has their department there. */
function detailOf(person: Contact): string | undefined {
  if (person.via) return 'telnet caller'
  switch (presenceOf(person.sender)) {
    case 'on':
    case 'unknown':
      return person.department
    case 'away':
      return memberOf(person.sender)?.away || 'away'
    default:
      return describePresence(person)
  }
}

/** @param role The person's part in the meeting on the current channel. */
export function RosterEntry({ person, role }: { person: Contact; role?: string }) {
  const detail = detailOf(person)
  return (
    <li data-presence={presenceOf(person.sender)}>
      <button tabIndex={-1} aria-description={describePresence(person)} {...personProps(person)}>
        <Avatar person={person} showsPresence />
        <span className="who">
          <span className="name">
            <Handle person={person} />
            {isMe(person.sender) && <span className="you">you</span>}
          </span>
          {role !== undefined && (
            <span className="detail role" data-role={role}>
              {role}
            </span>
          )}
          {detail && (
            <bdi className="detail" title={detail}>
              {detail}
            </bdi>
          )}
        </span>
      </button>
    </li>
  )
}
