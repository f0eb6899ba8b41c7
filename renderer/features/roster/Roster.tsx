import { CHANNELS, isPrivate, twoDigits } from '../../../shared/common/model/channels'
import { personOf } from '../../../shared/common/model/person'
import { nameOn, type Member } from '../../../shared/common/network/network'
import { isChair, isLeader } from '../../../shared/common/rules/authority'
import { describeRoles } from '../../../shared/common/rules/describe'
import { useChannelStatus } from '../../state/channel-status'
import { talkTo } from '../../state/conversations'
import { useCurrentChannel } from '../../state/layout'
import { isMe, setup, useStation } from '../../state/station'
import { pickActOn } from '../meetings/chairing'
import { Handle } from '../people/Handle'

function describeChannels({ channels }: Member): string {
  if (channels.length === 0) return 'none'
  if (channels.length === CHANNELS.length) return 'all'
  return channels.length > 2
    ? `${twoDigits(channels[0] ?? 0)} +${channels.length - 1}`
    : channels.map(twoDigits).join(' ')
}

function Entry({ member, isHere }: { member: Member; isHere: boolean }) {
  const channel = useCurrentChannel()
  const status = useChannelStatus(channel)
  const meeting = isHere ? status.meeting : undefined
  const person = { ...personOf(member), handle: nameOn(member, channel) }
  const role = meeting && describeRoles(meeting, person)
  const isChairing =
    meeting && isChair(meeting, setup().me) && !isLeader(meeting, person) && !isMe(person.sender)
  return (
    <li data-here={isHere || undefined} data-away={member.away !== undefined || undefined}>
      <button
        tabIndex={-1}
        title={isChairing ? 'Give the floor, gag, and more' : 'Write in private'}
        onClick={() => (isChairing ? pickActOn(meeting, person) : talkTo(member))}
      >
        <Handle handle={person.handle} sender={person.sender} />
        {!isHere && <span className="aside">{describeChannels(member)}</span>}
        {isHere && isMe(member.sender) && <span className="aside you">you</span>}
      </button>
      {role !== undefined && (
        <span className="away role" data-role={role}>
          {role}
        </span>
      )}
      {member.via && (
        <bdi className="away" title={`Via ${member.via.handle}`}>
          telnet caller
        </bdi>
      )}
      {member.away !== undefined && (
        <bdi className="away" title={member.away}>
          {member.away || 'Away'}
        </bdi>
      )}
    </li>
  )
}

function Group({ title, members, isHere }: { title: string; members: Member[]; isHere: boolean }) {
  if (members.length === 0) return null
  return (
    <>
      <h2>{title}</h2>
      <ul>
        {members.map((member) => (
          <Entry key={member.sender + member.handle} member={member} isHere={isHere} />
        ))}
      </ul>
    </>
  )
}

export function Roster() {
  const channel = useCurrentChannel()
  const members = useStation((station) => station.members)
  const state = useStation(({ connection }) => connection.state)
  const isHere = ({ channels, sender }: Member) =>
    isPrivate(channel) ? channel.includes(sender) : channels.includes(channel)
  const isAlone = members.every(({ sender }) => isMe(sender))
  return (
    <aside className="roster" aria-label="On the air" data-help="help.users" tabIndex={0}>
      {state === 'offline' ? (
        <>
          <h2>On the air</h2>
          <p>Unknown until the shared folder is back.</p>
        </>
      ) : (
        <>
          <Group title="On the air" members={members.filter(isHere)} isHere />
          <Group
            title="Other channels"
            members={members.filter((member) => !isHere(member))}
            isHere={false}
          />
          {isAlone && state !== 'connecting' && (
            <p>Nobody else is on the air. Colleagues appear here while they have the same folder open.</p>
          )}
        </>
      )}
    </aside>
  )
}
