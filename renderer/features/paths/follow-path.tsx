import { messageOf } from '../../../shared/common/model/errors'
import { api } from '../../state/api'
import { showNote } from '../../state/feedback'
import { confirm } from '../../ui/dialog/Confirm'
import { isDialogOpen } from '../../ui/dialog/store'

/** A failure that comes later than this does not open a dialog, since the user has probably gone back to typing. */
const DIALOG_WITHIN_MS = 2000

function askAboutServer(path: string, server: string): void {
  confirm({
    title: 'Connect to another server?',
    topic: 'help.files',
    content: (
      <>
        <blockquote dir="ltr">{path}</blockquote>
        <p>
          This path is on <strong>{server}</strong>, which is not the server of your shared folder. Windows
          would sign in there with your user name and a form of your password. Connect only if you know that
          this server belongs to your office.
        </p>
      </>
    ),
    verb: 'Connect',
    run: () => followPath(path, server),
  })
}

function offerToCopy(path: string, problem: string): void {
  confirm({
    title: 'This path cannot be shown',
    topic: 'help.files',
    content: (
      <>
        <blockquote dir="ltr">{path}</blockquote>
        <p>{problem}</p>
      </>
    ),
    verb: 'Copy path',
    run: () => api.copy(path),
  })
}

/** Shows a path in the file manager, or tells the user why not. It never rejects. */
export async function followPath(path: string, confirmedServer?: string): Promise<void> {
  const askedAt = performance.now()
  try {
    const { unconfirmedServer } = await api.showPath({ path, confirmedServer })
    if (unconfirmedServer !== undefined) askAboutServer(path, unconfirmedServer)
  } catch (error) {
    if (performance.now() - askedAt < DIALOG_WITHIN_MS && !isDialogOpen()) offerToCopy(path, messageOf(error))
    else showNote(`${path} cannot be shown. ${messageOf(error)}`, 'warning')
  }
}
