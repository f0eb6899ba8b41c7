import type { ActionId } from '../../../shared/common/commands/table'
import { useFolderOffer } from '../../state/folder-offer'
import { useStation } from '../../state/station'

/** Reports a share that cannot be used, or offers to choose a shared folder. The banner never takes the focus. */
export function Banner({ runCommand }: { runCommand: (id: ActionId) => void }) {
  const problem = useStation(({ connection }) => ('problem' in connection ? connection.problem : undefined))
  const isLocal = useStation(({ setup }) => setup.isLocal)
  const isLocked = useStation(({ setup }) => setup.locked.includes('Directory'))
  const { isDismissed } = useFolderOffer()
  const chooseFolder = () => runCommand('file.folder')

  if (problem !== undefined) {
    return (
      <div className="banner trouble" role="alert">
        <p>
          <strong>{problem}</strong> Your lines are kept, and are sent when the folder can be used again.
        </p>
        {!isLocked && (
          <button className="button" onClick={chooseFolder}>
            Change folder…
          </button>
        )}
      </div>
    )
  }
  if (!isLocal || isLocked || isDismissed) return null
  return (
    <section className="banner folder-offer" aria-label="Set up">
      <p>Only you can see what you write here, until you join an office.</p>
      <button className="text-button" onClick={chooseFolder}>
        Choose shared folder…
      </button>
    </section>
  )
}
