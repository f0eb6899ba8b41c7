import { runCommand } from '../commands/run'
import { Icon } from '../Icon'
import { useRadio } from '../radio/store'
import { dismissOffer, useOffer } from './offer'

/** Tells of a share that is away, or offers to set one up. It never takes the focus. */
export function Banner() {
  const problem = useRadio(({ connection }) => ('problem' in connection ? connection.problem : undefined))
  const isLocal = useRadio(({ setup }) => setup.isLocal)
  const { isDismissed } = useOffer()
  const chooseFolder = () => runCommand('file.folder')

  if (problem !== undefined) {
    return (
      <div className="banner trouble" role="alert">
        <p>
          <strong>{problem}</strong> Your lines wait until it is back.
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
        <button className="button plain" title="Dismiss (Esc)" onClick={dismissOffer}>
          <Icon name="close" label="Dismiss" />
        </button>
      </div>
    </section>
  )
}
