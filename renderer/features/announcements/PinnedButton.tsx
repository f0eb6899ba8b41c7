import { useEffect } from 'react'
import type { Channel } from '../../../shared/common/model/channels'
import { keepTrying } from '../../state/keep-trying'
import { useLogs } from '../../state/logs'
import { loadPinned, usePinned } from '../../state/pinned-lines'
import { useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'
import { showPinnedLines } from './PinnedLines'

/** The count in a window's title. It is what has the pinned lines read, so only conversations that are shown cost that. */
export function PinnedButton({ channel }: { channel: Channel }) {
  const count = usePinned(channel).lines.length
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  const version = useLogs((logs) => logs[channel]?.version)
  // The lines come first. By then new records are being followed too, so none can fall between the two.
  const isDue = useLogs((logs) => logs[channel]?.isLoaded ?? false) || isOffline
  useEffect(
    () => (isDue ? keepTrying(async () => (await loadPinned(channel)) || isOffline) : undefined),
    [channel, version, isDue, isOffline],
  )
  if (count === 0) return null
  return (
    <button
      className="pinned-count"
      aria-haspopup="dialog"
      aria-label={`${count} pinned`}
      title="Pinned lines"
      onClick={() => showPinnedLines(channel)}
    >
      <Icon name="pin" /> {count} <span>pinned</span>
    </button>
  )
}
