import type { Group } from '../../../shared/common/model/group'
import { personOf, type Person } from '../../../shared/common/model/person'
import { isolateDirection } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { contactOf } from '../../state/groups'
import { distinctNameOf } from '../../state/names'
import { isMe } from '../../state/station'
import { confirm } from '../../ui/dialog/Confirm'
import { ask } from '../../ui/dialog/Prompt'

export const askForGroupName = ({ channel, name }: Group): void =>
  ask({
    title: 'Rename the group',
    topic: 'help.groups',
    explanation: 'Everyone in the group sees the new name, and nobody else does.',
    label: 'Name of the group',
    initial: name,
    verb: 'Rename',
    busyVerb: 'Renaming…',
    submit: (answer) => api.renameGroup({ channel, name: answer }),
  })

export function askToLeave({ channel, name, members, owner = '' }: Group): void {
  const heir = isMe(owner) ? members.find(({ sender }) => !isMe(sender)) : undefined
  confirm({
    title: `Leave ${isolateDirection(name)}?`,
    topic: 'help.groups',
    content: (
      <p>
        You can still read what has been said until now. To come back, someone in the group has to add you.
        {heir && ` ${isolateDirection(distinctNameOf(contactOf(heir)))} becomes the owner.`}
      </p>
    ),
    verb: 'Leave',
    run: () => api.leaveGroup(channel),
  })
}

export const askToRemove = ({ channel, name }: Group, person: Person, then: () => void): void =>
  confirm({
    title: `Remove ${isolateDirection(distinctNameOf(person))} from ${isolateDirection(name)}?`,
    topic: 'help.groups',
    content: <p>They keep what has been said until now, and can read nothing after that.</p>,
    verb: 'Remove',
    run: () => api.removeFromGroup({ channel, people: [personOf(person)] }).then(then),
  })
