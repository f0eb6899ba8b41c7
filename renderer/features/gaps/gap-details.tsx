import { showDialog, closeDialog } from '../../ui/dialog/store'
import { Dialog } from '../../ui/dialog/Dialog'

const MAX_REASONS = 8

/** Lists why lines are missing, in sentences that the user can pass on to whoever looks after the share. */
export function showWhyMissing(allReasons: readonly string[]): void {
  const reasons = [...new Set(allReasons)]
  showDialog(
    <Dialog title="Some lines could not be read" topic="help.reading" className="gaps">
      <ul>
        {reasons.slice(0, MAX_REASONS).map((reason) => (
          <li key={reason}>{reason}</li>
        ))}
      </ul>
      {reasons.length > MAX_REASONS && <p>There are {reasons.length - MAX_REASONS} more like these.</p>}
      <p>If this lasts, show it to whoever looks after the shared folder.</p>
      <div className="buttons">
        <button className="button primary" data-first-focus onClick={closeDialog}>
          Close
        </button>
      </div>
    </Dialog>,
  )
}
