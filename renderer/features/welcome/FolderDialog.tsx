import { useState, type SyntheticEvent } from 'react'
import { api } from '../../state/api'
import { setup } from '../../state/station'
import { Dialog } from '../../ui/dialog/Dialog'
import { FormFooter } from '../../ui/dialog/FormFooter'
import { showDialog } from '../../ui/dialog/store'
import { FOLDER_HINT, FolderField } from './FolderField'
import { useFolderForm } from './use-folder-form'
import { showWelcome } from './Welcome'

function FolderDialog({ initial }: { initial: string }) {
  const [path, setPath] = useState(initial)
  const { submitForm, question, isBusy, problem, clearProblem } = useFolderForm()
  if (question) return question

  function onSubmit(event: SyntheticEvent): void {
    event.preventDefault()
    submitForm(path)
  }

  return (
    <Dialog title="Choose your office" topic="help.start" className="welcome">
      <form onSubmit={onSubmit} onChange={clearProblem}>
        <p>Everyone who picks the same folder can chat with each other.</p>
        <FolderField value={path} hint={FOLDER_HINT} onChange={setPath} />
        <FormFooter problem={problem}>
          <button className="button primary" aria-busy={isBusy}>
            {isBusy ? 'Checking…' : 'Use this folder'}
          </button>
        </FormFooter>
      </form>
    </Dialog>
  )
}

export async function showFolderDialog(): Promise<void> {
  const { isLocal, directory } = setup()
  const questions = isLocal ? await api.welcomeQuestions() : undefined
  // Someone who has put off the welcome would otherwise join the office under their login name.
  if (questions?.asksName && questions.asksFolder && questions.setsHandle) showWelcome(questions)
  else showDialog(<FolderDialog initial={isLocal ? '' : directory} />)
}
