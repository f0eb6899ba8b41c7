import type { GroupChannel } from '../../../shared/common/model/channels'
import type { Contact } from '../../../shared/common/model/person'
import { displayTitleOf } from '../../state/channel-titles'
import { currentGroups } from '../../state/groups'
import { distinctNameOf } from '../../state/names'
import { describePresence, everyone } from '../../state/people'
import { isMe } from '../../state/station'
import type { Option } from '../../ui/picker/options'

/** Everyone we know of, for a picker. A person is found by name, handle or department. */
export const peopleOptions = (run: (person: Contact) => unknown): (Option & { person: Contact })[] =>
  everyone()
    .map((person) => ({
      person,
      label: distinctNameOf(person),
      detail: isMe(person.sender) ? 'notes to yourself' : describePresence(person),
      keywords: `${person.handle} ${person.department ?? ''}`,
      run: () => run(person),
    }))
    .sort(
      (a, b) =>
        Number(isMe(a.person.sender)) - Number(isMe(b.person.sender)) || a.label.localeCompare(b.label),
    )

/** The groups that the user is in, for a picker. */
export const groupOptions = (run: (channel: GroupChannel) => unknown): Option[] =>
  currentGroups().map(({ channel }) => ({
    label: displayTitleOf(channel),
    detail: 'group',
    run: () => run(channel),
  }))
