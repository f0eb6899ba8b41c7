import { formatNumber } from '../../../shared/common/text/text'
import type { DraftPlace, FileTransmission } from '../../state/drafts'
import { stopFile } from './file-transmission'

export function FileProgress({ place, file }: { place: DraftPlace; file: FileTransmission }) {
  const { source, at, mode } = file
  return (
    <div className="strip" data-help="help.files">
      <p>
        <bdi>{source.name}</bdi>, line {formatNumber(at + 1)} of {formatNumber(source.lines.length)}
        {mode === 'manual' && '. Enter sends it; empty it to skip it.'}
      </p>
      <progress aria-label={`Transmitting ${source.name}`} value={at} max={source.lines.length} />
      <button className="text-button" onClick={() => stopFile(place)}>
        Stop
      </button>
    </div>
  )
}
