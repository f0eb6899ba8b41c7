import { useState, type SyntheticEvent } from 'react'
import { messageOf } from '../../shared/common/errors'
import { Dialog } from './Dialogs'
import { showDialog, useDialog, closeDialog } from './store'

interface Question {
  title: string
  explanation: string
  label: string
  initial?: string
  /** What the button that goes ahead says. */
  verb: string
  /** A failure is shown in the dialog, which stays open. It may show another dialog in its place. */
  submit: (answer: string) => unknown
  browse?: () => Promise<string | undefined>
}

function Prompt({ title, explanation, label, initial = '', verb, submit, browse }: Question) {
  const [answer, setAnswer] = useState(initial)
  const [problem, setProblem] = useState<string>()
  const [isBusy, setBusy] = useState(false)

  async function onSubmit(event: SyntheticEvent): Promise<void> {
    event.preventDefault()
    if (isBusy) return
    const shown = useDialog.getState()
    setBusy(true)
    try {
      await submit(answer)
      if (useDialog.getState() === shown) closeDialog()
    } catch (error) {
      setProblem(messageOf(error))
      setBusy(false)
    }
  }

  function change(text: string | undefined): void {
    if (text !== undefined) setAnswer(text)
    setProblem(undefined)
  }

  return (
    <Dialog title={title}>
      <form onSubmit={(event) => void onSubmit(event)}>
        <p>{explanation}</p>
        <label htmlFor="answer">{label}</label>
        <div className="field">
          <input
            id="answer"
            value={answer}
            aria-invalid={problem !== undefined}
            onChange={({ target }) => change(target.value)}
          />
          {browse && (
            <button type="button" className="button" onClick={() => void browse().then(change)}>
              Browse…
            </button>
          )}
        </div>
        {problem !== undefined && (
          <p className="problem" role="alert">
            {problem}
          </p>
        )}
        <div className="buttons">
          <button type="button" className="button" onClick={closeDialog}>
            Cancel
          </button>
          <button className="button primary" aria-busy={isBusy}>
            {verb}
          </button>
        </div>
      </form>
    </Dialog>
  )
}

/** Asks for one line of text. */
export const ask = (question: Question): void => showDialog(<Prompt {...question} />)
