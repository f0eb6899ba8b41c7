import { api } from '../../state/api'
import { attempt, showNote } from '../../state/feedback'
import { useStation } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { ask } from '../../ui/dialog/Prompt'
import { closeDialog, showDialog } from '../../ui/dialog/store'

export async function openLogfile(path: string, mode?: 'append' | 'overwrite'): Promise<void> {
  if ((await api.openLogfile({ path, mode })) === 'exists') showDialog(<LogfileExists path={path} />)
  else {
    // Record the logfile as open at once. A script's next line runs before the event with the full path arrives.
    useStation.setState(({ logfile = path }) => ({ logfile }))
    showNote(`Lines are being recorded in ${path}.`)
  }
}

function LogfileExists({ path }: { path: string }) {
  const choose = (mode: 'append' | 'overwrite') => () => {
    closeDialog()
    attempt(() => openLogfile(path, mode))
  }
  return (
    <Dialog title="That file exists" topic="help.files">
      <p>Add to the end of {path}, or throw away what is in it?</p>
      <div className="buttons">
        <button className="button" onClick={closeDialog}>
          Cancel
        </button>
        <button className="button" onClick={choose('overwrite')}>
          Overwrite
        </button>
        <button className="button primary" data-first-focus onClick={choose('append')}>
          Append
        </button>
      </div>
    </Dialog>
  )
}

export async function askForLogfile(): Promise<void> {
  ask({
    title: 'Open a logfile',
    topic: 'help.files',
    explanation: 'Lines on every enabled channel are written to it as plain text, scrambled ones too.',
    label: 'File',
    initial: await api.defaultLogfile(),
    verb: 'Open',
    browse: () => api.browse('logfile'),
    submit: (path) => openLogfile(path),
  })
}

export const annotate = (text: string): Promise<void> =>
  api.annotateLogfile(text).then(() => showNote('The note is in the logfile.'))

export function askForAnnotation(): void {
  ask({
    title: 'Annotate the logfile',
    topic: 'help.files',
    explanation: 'The note is written to the logfile with the date and time. It is not transmitted.',
    label: 'Note',
    verb: 'Write',
    submit: annotate,
  })
}
