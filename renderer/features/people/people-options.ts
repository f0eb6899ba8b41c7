import type { Contact } from '../../../shared/common/model/person'
import { comparableHandle, shortFingerprint } from '../../../shared/common/model/handles'
import { talkTo } from '../../state/conversations'
import { describePresence, everyone } from '../../state/people'
import { isMe } from '../../state/station'
import type { Option } from '../../ui/picker/options'

export function peopleOptions(people: readonly Contact[] = everyone()): Option[] {
  const handles = people.map(({ handle }) => comparableHandle(handle))
  const isShared = (handle = '') => handles.indexOf(handle) !== handles.lastIndexOf(handle)
  return people.map((person, at) => ({
    label: isShared(handles[at]) ? `${person.handle} ${shortFingerprint(person.sender)}` : person.handle,
    detail: isMe(person.sender) ? 'notes to yourself' : describePresence(person),
    run: () => talkTo(person),
  }))
}
