import type { GroupChannel } from '../../../shared/common/model/channels'
import { formatNumber, isolateDirection } from '../../../shared/common/text/text'
import { displayTitleOf } from '../../state/channel-titles'
import { groupOf, isIn, membersOf } from '../../state/groups'
import { distinctNameOf } from '../../state/names'
import { isMe, useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'
import { showMembers } from './Members'

/** The part of a CB window's title that names a group, and says who can read it. */
export function GroupHeading({ channel }: { channel: GroupChannel }) {
  useStation()
  const members = isIn(groupOf(channel)) ? membersOf(channel) : []
  const others = members
    .filter(({ sender }) => !isMe(sender))
    .map((each) => isolateDirection(distinctNameOf(each)))
  return (
    <>
      <h2>
        <bdi>{displayTitleOf(channel)}</bdi>
      </h2>
      {members.length > 0 && (
        <>
          <button className="member-count" title="People in this group" onClick={() => showMembers(channel)}>
            <Icon name="people" label="People in this group:" /> {formatNumber(members.length)}
          </button>
          <span className="topic">{others.length > 0 ? others.join(', ') : 'only you'}</span>
        </>
      )}
    </>
  )
}
