import { useState, type SyntheticEvent } from 'react'
import { messageOf } from '../../../shared/common/model/errors'
import type { TopicId } from '../help'
import { Dialog } from './Dialog'
import { FormFooter } from './FormFooter'
import { closeDialog, showDialog, useDialog } from './store'

interface Question {
  title: string
  topic: TopicId
  explanation: string
  label: string
  initial?: string
  isSecret?: true
  /** The label of a checkbox, which starts ticked. */
  option?: string
  /** The label of the submit button. */
  verb: string
  /** The submit button's label while `submit` is running, for a question where that can take long. */
  busyVerb?: string
  /**
   * Acts on the answer. If it fails, the dialog stays open and shows the error. It may open another dialog instead.
   */
  submit: (answer: string, isOptionTicked: boolean) => unknown
  browse?: () => Promise<string | undefined>
}

function Prompt({
  title,
  topic,
  explanation,
  label,
  initial = '',
  isSecret,
  option,
  verb,
  busyVerb,
  submit,
  browse,
}: Question) {
  const [answer, setAnswer] = useState(initial)
  const [problem, setProblem] = useState<string>()
  const [isTicked, setTicked] = useState(true)
  const [isHidden, setHidden] = useState(isSecret === true)
  const [isBusy, setBusy] = useState(false)

  async function onSubmit(event: SyntheticEvent): Promise<void> {
    event.preventDefault()
    if (isBusy) return
    const shown = useDialog.getState()
    setBusy(true)
    try {
      await submit(answer, isTicked)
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
    <Dialog title={title} topic={topic}>
      <form onSubmit={(event) => void onSubmit(event)}>
        <p>{explanation}</p>
        <label htmlFor="answer">{label}</label>
        <div className="field">
          <input
            id="answer"
            type={isHidden ? 'password' : 'text'}
            value={answer}
            aria-invalid={problem !== undefined}
            onChange={({ target }) => change(target.value)}
          />
          {isSecret && (
            <button type="button" className="button" onClick={() => setHidden(!isHidden)}>
              {isHidden ? 'Show' : 'Hide'}
            </button>
          )}
          {browse && (
            <button type="button" className="button" onClick={() => void browse().then(change)}>
              Browse…
            </button>
          )}
        </div>
        {option !== undefined && (
          <label className="option">
            <input type="checkbox" checked={isTicked} onChange={({ target }) => setTicked(target.checked)} />
            {option}
          </label>
        )}
        <FormFooter problem={problem}>
          <button className="button primary" aria-busy={isBusy}>
            {isBusy ? (busyVerb ?? verb) : verb}
          </button>
        </FormFooter>
      </form>
    </Dialog>
  )
}

/** Asks for one line of text. */
export const ask = (question: Question): void => showDialog(<Prompt {...question} />)
