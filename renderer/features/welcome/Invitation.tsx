import { useState } from 'react'
import type { FolderFindings } from '../../../shared/common/model/folder-choice'
import { api } from '../../state/api'
import { setup } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { REACH_ADVICE } from './reach-advice'

type Folder = Pick<FolderFindings, 'directory' | 'reach'>

function Invitation({ directory, reach, title }: Folder & { title: string }) {
  const [isCopied, setCopied] = useState(false)
  const advice = REACH_ADVICE[reach]
  return (
    <Dialog title={title} topic="help.start" className="welcome">
      <p>To join you, a colleague starts CB Radio and picks this as the shared folder.</p>
      <div className="field">
        <p className="path">{directory}</p>
        <button
          className="button"
          data-first-focus
          aria-live="polite"
          onClick={() => void api.copy(directory).then(() => setCopied(true))}
        >
          {isCopied ? 'Copied' : 'Copy'}
        </button>
      </div>
      {advice !== undefined && <p className={reach === 'this-pc' ? 'caution' : undefined}>{advice}</p>}
      <div className="buttons">
        <button className="button primary" onClick={closeDialog}>
          Done
        </button>
      </div>
    </Dialog>
  )
}

export const showInvitationTo = ({ directory, reach }: Folder, title: string): void =>
  showDialog(<Invitation directory={directory} reach={reach} title={title} />)

/** Shows what to give a colleague so that they can join. */
export async function showInvitation(): Promise<void> {
  const { directory } = setup()
  showInvitationTo({ directory, reach: await api.reachOfShare() }, 'Invite a colleague')
}
