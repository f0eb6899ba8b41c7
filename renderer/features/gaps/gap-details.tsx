import { showDialog, closeDialog } from '../../ui/dialog/store'
import { Dialog } from '../../ui/dialog/Dialog'

const MAX_REASONS = 8

/** Lists why lines are missing, in sentences that the user can pass on to whoever looks after the share. */
export function Reasons({ reasons }: { reasons: readonly string[] }) {
  const distinct = [...new Set(reasons)]
  return (
    <ul className="reasons">
      {distinct.slice(0, MAX_REASONS).map((reason) => (
        <li key={reason}>{reason}</li>
      ))}
      {distinct.length > MAX_REASONS && <li>And {distinct.length - MAX_REASONS} more.</li>}
    </ul>
  )
}

export function showWhyMissing(reasons: readonly string[]): void {
  showDialog(
    <Dialog title="Some lines could not be read" topic="help.reading">
      <Reasons reasons={reasons} />
      <p>If this lasts, show it to whoever looks after the shared folder.</p>
      <div className="buttons">
        <button className="button primary" data-first-focus onClick={closeDialog}>
          Close
        </button>
      </div>
    </Dialog>,
  )
}
