import { useMemo, useState, type KeyboardEvent } from 'react'
import { useShallow } from 'zustand/react/shallow'
import type { Contact } from '../../../shared/common/model/person'
import { describeRoles } from '../../../shared/common/rules/describe'
import { startOfDay } from '../../../shared/common/text/dates'
import { formatNumber } from '../../../shared/common/text/text'
import { peopleOn, useChannelStatus } from '../../state/channel-status'
import { useCurrentChannel } from '../../state/layout'
import { isMe, useStation } from '../../state/station'
import { useToday } from '../../state/times'
import { Fold } from '../../ui/Fold'
import { Icon } from '../../ui/Icon'
import { moveWithArrows } from '../../ui/list-keys'
import { rosterGroups } from './groups'
import { RosterEntry } from './RosterEntry'

const MAX_SHOWN = 200

type RoleOf = (person: Contact) => string | undefined

function Entries({ people, roleOf }: { people: Contact[]; roleOf?: RoleOf }) {
  return (
    <>
      <ul>
        {people.slice(0, MAX_SHOWN).map((person) => (
          <RosterEntry key={person.sender} person={person} role={roleOf?.(person)} />
        ))}
      </ul>
      {people.length > MAX_SHOWN && (
        <p>Type a name to find the other {formatNumber(people.length - MAX_SHOWN)}.</p>
      )}
    </>
  )
}

function Group({ title, people, roleOf }: { title: string; people: Contact[]; roleOf?: RoleOf }) {
  if (people.length === 0) return null
  return (
    <>
      <h2>
        {title} <span>{formatNumber(people.length)}</span>
      </h2>
      <Entries people={people} roleOf={roleOf} />
    </>
  )
}

function Groups({ filter }: { filter: string }) {
  const channel = useCurrentChannel()
  const { meeting } = useChannelStatus(channel)
  const state = useStation(({ connection }) => connection.state)
  const sources = useStation(
    useShallow(({ members, contacts, people, setup }) => [members, contacts, people, setup]),
  )
  const today = useToday()
  const [showsFormer, setShowsFormer] = useState(false)
  const { onAir, offAir, former } = useMemo(
    () => rosterGroups(filter, startOfDay(today)),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The groups are read from the store.
    [filter, today, state, sources],
  )
  if (state === 'connecting') return null
  const present = meeting ? peopleOn(Number(channel)) : []
  const isInMeeting = ({ sender }: Contact) => present.some((person) => person.sender === sender)
  const listed = [...onAir, ...offAir, ...former]
  return (
    <>
      {state === 'offline' && <p>Who is on the air is unknown until the shared folder is back.</p>}
      <Group
        title="In the meeting"
        people={onAir.filter(isInMeeting)}
        roleOf={(person) => meeting && describeRoles(meeting, person)}
      />
      <Group title="On the air" people={onAir.filter((person) => !isInMeeting(person))} />
      <Group title={state === 'offline' ? 'People' : 'Off the air'} people={offAir} />
      {former.length > 0 && filter === '' && (
        <Fold text="Not seen lately" count={former.length} isOpen={showsFormer} setOpen={setShowsFormer} />
      )}
      {filter === '' ? (
        showsFormer && <Entries people={former} />
      ) : (
        <Group title="Not seen lately" people={former} />
      )}
      {filter !== '' && listed.length === 0 && <p role="status">Nobody matches. Try fewer letters.</p>}
      {filter === '' && state !== 'offline' && listed.every(({ sender }) => isMe(sender)) && (
        <p>Nobody else is here yet. Colleagues appear when they open the same shared folder.</p>
      )}
    </>
  )
}

export function Roster() {
  const [filter, setFilter] = useState('')

  function onFilterKey(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return
    if (event.key === 'Enter')
      event.currentTarget.closest('aside')?.querySelector<HTMLElement>('li button')?.click()
    else if (event.key === 'Escape' && filter !== '') setFilter('')
    else return
    event.preventDefault()
  }

  return (
    <aside
      className="roster side-panel"
      aria-label="People, on the air and off"
      data-help="help.users"
      onKeyDown={moveWithArrows}
    >
      <label className="filter">
        <Icon name="search" />
        <input
          type="search"
          aria-label="Find a colleague"
          placeholder="Find a colleague"
          spellCheck={false}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
          onKeyDown={onFilterKey}
        />
      </label>
      <div className="scrolling" role="group" aria-label="Colleagues" tabIndex={0}>
        <Groups filter={filter.trim()} />
      </div>
    </aside>
  )
}
