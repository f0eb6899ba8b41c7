import type { ActionId } from '../../../shared/common/commands/table'
import { dismissFolderOffer, useFolderOffer } from '../../state/folder-offer'
import { useStation } from '../../state/station'
import { Icon } from '../../ui/Icon'

/** Reports a share that cannot be used, or offers to choose a shared folder. The banner never takes the focus. */
export function Banner({ runCommand }: { runCommand: (id: ActionId) => void }) {
  const problem = useStation(({ connection }) => ('problem' in connection ? connection.problem : undefined))
  const isLocal = useStation(({ setup }) => setup.isLocal)
  const { isDismissed } = useFolderOffer()
  const chooseFolder = () => runCommand('file.folder')

  if (problem !== undefined) {
    return (
      <div className="banner trouble" role="alert">
        <p>
          <strong>{problem}</strong> Your lines are kept, and are sent when the folder can be used again.
        </p>
        <button className="button" onClick={chooseFolder}>
          Change folder…
        </button>
      </div>
    )
  }
  if (!isLocal || isDismissed) return null
  return (
    <section className="banner" aria-label="Set up">
      <p>
        <strong>You are on a local folder, so nobody else can hear you.</strong> Pick the folder that your
        office shares.
      </p>
      <div className="buttons">
        <button className="button primary" onClick={chooseFolder}>
          Choose shared folder…
        </button>
        <button className="button" onClick={() => runCommand('users.handle')}>
          Pick a handle…
        </button>
        <button className="button plain" title="Dismiss (Esc)" onClick={dismissFolderOffer}>
          <Icon name="close" label="Dismiss" />
        </button>
      </div>
    </section>
  )
}
