import { describeGap } from '../../../shared/common/model/gaps'
import { isEnabled, useStation } from '../../state/station'
import { showWhyMissing } from './gap-details'

/** Tells in the status bar of new lines that cannot be read, because their conversation may not be on screen. */
export function MissingLinesTag() {
  const byChannel = useStation((station) => station.gaps)
  const access = useStation((station) => station.access)
  const isOffline = useStation(({ connection }) => connection.state === 'offline')
  // A channel that is closed to the user is no fault, and has its lock in the list.
  const gaps = Object.values(byChannel)
    .flatMap((some) => some ?? [])
    .filter(({ channel }) => channel === undefined || (isEnabled(channel) && access[channel] !== 'forbidden'))
  if (isOffline || gaps.length === 0) return null
  return (
    <button
      className="tag warning"
      title="Click to see why"
      onClick={() => showWhyMissing(gaps.map(describeGap))}
    >
      lines missing
    </button>
  )
}
