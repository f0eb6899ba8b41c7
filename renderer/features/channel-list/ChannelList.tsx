import { useRef, useState, useSyncExternalStore } from 'react'
import type { ActionId } from '../../../shared/common/commands/table'
import { CHANNELS, channelOfKey, type Channel } from '../../../shared/common/model/channels'
import { listedConversations } from '../../state/conversations'
import { useDrafts } from '../../state/drafts'
import { useLayout } from '../../state/layout'
import { useLogs } from '../../state/logs'
import { useSavedState } from '../../state/saved-state'
import { isOn, useStation } from '../../state/station'
import { Fold } from '../../ui/Fold'
import { Icon } from '../../ui/Icon'
import { moveWithArrows } from '../../ui/list-keys'
import { ChannelItem } from './ChannelItem'
import { ForYouButton } from './ForYouButton'
import { listedChannels } from './listing'
import { UnreadPointers } from './UnreadPointers'

function subscribeToStores(onChange: () => void): () => void {
  const stops = [useStation, useSavedState, useLogs, useLayout, useDrafts].map((store) =>
    store.subscribe(onChange),
  )
  return () => stops.forEach((stop) => stop())
}

/** The list passes through a string, so that an unchanged one draws nothing again. */
function useListed(list: () => readonly Channel[]): Channel[] {
  const keys = useSyncExternalStore(subscribeToStores, () => list().join(' '))
  return keys.split(' ').filter(Boolean).map(channelOfKey)
}

const Items = ({ channels }: { channels: readonly Channel[] }) => (
  <ul>
    {channels.map((channel) => (
      <ChannelItem key={channel} channel={channel} />
    ))}
  </ul>
)

function Heading({ title, add }: { title: string; add: false | { label: string; run: () => void } }) {
  return (
    <div className="heading">
      <h2>{title}</h2>
      {add && (
        <button className="icon-button" title={add.label} onClick={add.run}>
          <Icon name="plus" label={add.label} />
        </button>
      )}
    </div>
  )
}

export function ChannelList({ runCommand }: { runCommand: (id: ActionId) => void }) {
  const chats = useListed(listedConversations)
  const channels = useListed(listedChannels)
  const folded = CHANNELS.filter((channel) => !channels.includes(channel))
  const [mayChat, mayName] = [useStation(() => isOn('Private')), useStation(() => isOn('Naming'))]
  const [showsFolded, setShowsFolded] = useState(false)
  const list = useRef<HTMLDivElement>(null)
  return (
    <nav
      className="channels side-panel"
      aria-label="Channels"
      data-help="help.channels"
      onKeyDown={moveWithArrows}
    >
      <ForYouButton onClick={() => runCommand('channel.for-you')} />
      <div ref={list} className="scrolling">
        {(mayChat || chats.length > 0) && (
          <div data-help="help.private">
            <Heading
              title="Chats"
              add={mayChat && { label: 'New chat', run: () => runCommand('users.message') }}
            />
            <Items channels={chats} />
            {chats.length === 0 && <p>Click + to write to someone in private.</p>}
          </div>
        )}
        <Heading
          title="Channels"
          add={mayName && { label: 'New channel', run: () => runCommand('channel.new') }}
        />
        <Items channels={channels} />
        {folded.length > 0 && (
          <Fold text="Unused" count={folded.length} isOpen={showsFolded} setOpen={setShowsFolded} />
        )}
        {showsFolded && <Items channels={folded} />}
      </div>
      <UnreadPointers list={list} />
    </nav>
  )
}
