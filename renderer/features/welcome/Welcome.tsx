import { useState, type SyntheticEvent } from 'react'
import { definitionOf } from '../../../shared/common/config/keywords'
import type { WelcomeQuestions } from '../../../shared/common/ipc/setup'
import { Refusal } from '../../../shared/common/model/errors'
import { handleFromName } from '../../../shared/common/model/handle-from-name'
import { tidyHandle } from '../../../shared/common/model/handles'
import { isolateDirection } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { Dialog } from '../../ui/dialog/Dialog'
import { FormFooter } from '../../ui/dialog/FormFooter'
import { showDialog, useDialog } from '../../ui/dialog/store'
import { FOLDER_HINT, FolderField } from './FolderField'
import { useFolderForm } from './use-folder-form'

function Welcome({ asksName, asksFolder, setsHandle }: WelcomeQuestions) {
  const [typedName, setName] = useState('')
  const [path, setPath] = useState('')
  const name = tidyHandle(typedName)
  const handle = setsHandle ? handleFromName(name) : ''
  const { submitForm, question, isBusy, problem, clearProblem } = useFolderForm(async () => {
    if (handle !== '') await api.setHandle(handle)
    if (name !== '') await api.setPreferences({ Name: name })
  })
  if (question) return question

  function onSubmit(event: SyntheticEvent): void {
    event.preventDefault()
    // Someone who does not know the folder yet can still give their name. The banner then offers the folder.
    submitForm(asksName && path.trim() === '' ? undefined : path, () => {
      if (asksName && name === '')
        throw new Refusal('Type your name, so that your colleagues know who you are.')
      definitionOf('Name').read(name)
    })
  }

  return (
    <Dialog title="Welcome to CB Radio" topic="help.start" className="welcome">
      <form onSubmit={onSubmit} onChange={clearProblem}>
        <p>
          {asksFolder
            ? 'Chat with your colleagues through a folder that you can all open.'
            : 'Your office is set up. Tell your colleagues who you are.'}
        </p>
        {asksName && (
          <>
            <label htmlFor="full-name">Your full name</label>
            <div className="field">
              <input
                id="full-name"
                dir="auto"
                value={typedName}
                onChange={({ target }) => setName(target.value)}
              />
            </div>
            {handle !== '' && handle !== name && (
              <p className="hint">Your handle, or short name, will be {isolateDirection(handle)}.</p>
            )}
          </>
        )}
        {asksFolder && <FolderField value={path} hint={FOLDER_HINT} onChange={setPath} />}
        <FormFooter problem={problem} cancelLabel="Not now">
          <button className="button primary" aria-busy={isBusy}>
            {isBusy ? 'Checking…' : 'Continue'}
          </button>
        </FormFooter>
      </form>
    </Dialog>
  )
}

/** However the welcome is closed, it does not come at the next start, unless the user quits while it is open. */
export function showWelcome(questions: WelcomeQuestions): void {
  showDialog(<Welcome {...questions} />)
  const stopWatching = useDialog.subscribe(() => {
    stopWatching()
    void api.endWelcome()
  })
}
