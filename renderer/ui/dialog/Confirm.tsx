import type { ReactNode } from 'react'
import type { TopicId } from '../help'
import { useUiCallbacks } from '../ui-context'
import { Dialog } from './Dialog'
import { closeDialog, showDialog } from './store'

interface Question {
  title: string
  topic: TopicId
  content: ReactNode
  verb: string
  run: () => unknown
}

function Confirm({ title, topic, content, verb, run }: Question) {
  const { attempt } = useUiCallbacks()
  function agree(): void {
    closeDialog()
    attempt(run)
  }
  return (
    <Dialog title={title} topic={topic}>
      {content}
      <div className="buttons">
        <button className="button" data-first-focus onClick={closeDialog}>
          Cancel
        </button>
        <button className="button primary" onClick={agree}>
          {verb}
        </button>
      </div>
    </Dialog>
  )
}

/** Asks before running an action. The focus starts on Cancel, so that pressing Enter twice agrees to nothing. */
export const confirm = (question: Question): void => showDialog(<Confirm {...question} />)
