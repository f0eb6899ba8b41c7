import { useState } from 'react'
import type { FolderFindings } from '../../../shared/common/model/folder-choice'
import { api } from '../../state/api'
import { closeDialog } from '../../ui/dialog/store'
import { useSubmission } from '../../ui/dialog/use-submission'
import { showInvitationTo } from './Invitation'
import { NewOfficeQuestion } from './NewOfficeQuestion'

/**
 * Submits a form that may name a shared folder. Nothing is saved until the folder has proved usable. While there is a
 * `question`, show it in place of the form.
 * @param saveOtherFields Runs before the folder changes, so that the user arrives there under their new name.
 */
export function useFolderForm(saveOtherFields?: () => Promise<void>) {
  const { submit, isBusy, problem, clearProblem } = useSubmission()
  const [withoutChat, setWithoutChat] = useState<FolderFindings>()

  async function save(folder: FolderFindings | undefined, isOpen: () => boolean): Promise<void> {
    if (folder) await api.prepareFolder(folder.directory)
    if (!isOpen()) return
    await saveOtherFields?.()
    if (folder) await api.setDirectory(folder.directory)
    if (!isOpen()) return
    if (folder?.hasChat === false) showInvitationTo(folder, 'Your office is ready')
    else closeDialog()
  }

  /**
   * @param path Undefined leaves the folder as it is.
   * @param check Throws if another field is wrong.
   */
  const submitForm = (path: string | undefined, check?: () => void) =>
    submit(async (isOpen) => {
      check?.()
      const folder = path === undefined ? undefined : await api.examineFolder(path)
      if (folder?.hasChat === false) setWithoutChat(folder)
      else if (isOpen()) await save(folder, isOpen)
    })

  const question = withoutChat && (
    <NewOfficeQuestion
      folder={withoutChat}
      isBusy={isBusy}
      problem={problem}
      onStart={() => submit((isOpen) => save(withoutChat, isOpen))}
      onJoin={(path) => submitForm(path)}
      onBack={() => {
        // Work that is under way would go on unseen behind the form, so it is cancelled with the whole dialog.
        if (isBusy) closeDialog()
        setWithoutChat(undefined)
        clearProblem()
      }}
    />
  )
  return { submitForm, question, isBusy, problem, clearProblem }
}
