import type { ReactNode } from 'react'
import type { TopicId } from '../help/topics'
import { attempt } from '../windows/notify'
import { Dialog } from './Dialogs'
import { closeDialog, showDialog } from './store'

interface Question {
  title: string
  topic: TopicId
  content: ReactNode
  verb: string
  run: () => unknown
}

/** The focus starts on Cancel, so that a second Enter agrees to nothing. */
export function confirm({ title, topic, content, verb, run }: Question): void {
  function agree(): void {
    closeDialog()
    attempt(run)
  }
  showDialog(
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
    </Dialog>,
  )
}
