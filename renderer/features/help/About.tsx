import { useStation } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'

function About() {
  const { version, me, directory } = useStation(({ setup }) => setup)
  return (
    <Dialog title="About CB Radio">
      <p>Office chat that needs only a shared folder. It revives Joan Riff’s CB Simulator of 1990.</p>
      <dl>
        <dt>Version</dt>
        <dd>{version}</dd>
        <dt>Your key</dt>
        <dd className="fingerprint">{me.sender}</dd>
        <dt>Folder</dt>
        <dd>{directory}</dd>
        <dt>Copyright</dt>
        <dd>© 2026 The CB Radio authors, under the MIT licence</dd>
      </dl>
      <div className="buttons">
        <button className="button primary" onClick={closeDialog}>
          Close
        </button>
      </div>
    </Dialog>
  )
}

export const showAbout = (): void => showDialog(<About />)
