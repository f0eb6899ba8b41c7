import type { GroupChannel } from '../../../shared/common/model/channels'
import type { Group, GroupMember } from '../../../shared/common/model/group'
import { isolateDirection } from '../../../shared/common/text/text'
import { contactOf, groupOf, isIn } from '../../state/groups'
import { distinctNameOf } from '../../state/names'
import { describePresence } from '../../state/people'
import { isDisabledUser, isMe, useStation } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, isDialogOpen, showDialog } from '../../ui/dialog/store'
import { Avatar } from '../people/Avatar'
import { Handle } from '../people/Handle'
import { askWhomToAdd } from './AddPeople'
import { askForGroupName, askToLeave, askToRemove } from './questions'

function MemberRow({ group, member }: { group: Group; member: GroupMember }) {
  const person = contactOf(member)
  const { sender } = person
  // A disabled user is listed all the same, because they can read what is said here.
  const state = isMe(sender) ? 'you' : isDisabledUser(sender) ? 'disabled' : describePresence(person)
  const addedBy =
    member.addedBy.sender === sender
      ? 'made the group'
      : `added by ${isolateDirection(distinctNameOf(contactOf(member.addedBy)))}`
  return (
    <li>
      <Avatar person={person} showsPresence />
      <span className="who">
        <Handle person={person} />
        <span className="detail">
          {state} · {addedBy}
        </span>
      </span>
      {sender === group.owner && (
        <span className="tag" title="Only the owner can remove people.">
          owner
        </span>
      )}
      {isMe(group.owner ?? '') && !isMe(sender) && (
        <button
          className="text-button"
          aria-label={`Remove ${distinctNameOf(person)}…`}
          onClick={() => askToRemove(group, person, () => isDialogOpen() || showMembers(group.channel))}
        >
          Remove…
        </button>
      )}
    </li>
  )
}

function Members({ channel }: { channel: GroupChannel }) {
  useStation()
  const group = groupOf(channel)
  if (!group) return null
  return (
    <Dialog title={`People in ${isolateDirection(group.name)}`} topic="help.groups" className="members">
      <p>Only these people can read what is said in the group now.</p>
      <ul aria-label="Members" tabIndex={0}>
        {group.members.map((member) => (
          <MemberRow key={member.sender} group={group} member={member} />
        ))}
      </ul>
      <div className="buttons">
        {isIn(group) && (
          <>
            <button className="button" onClick={() => askWhomToAdd(group)}>
              Add people…
            </button>
            <button className="button" onClick={() => askForGroupName(group)}>
              Rename…
            </button>
            <button className="button" onClick={() => askToLeave(group)}>
              Leave…
            </button>
          </>
        )}
        <button className="button primary" data-first-focus onClick={closeDialog}>
          Close
        </button>
      </div>
    </Dialog>
  )
}

export const showMembers = (channel: GroupChannel): void => showDialog(<Members channel={channel} />)
