import { useEffect, useState } from 'react'
import { messageOf } from '../../../shared/common/model/errors'
import type { ProgramOutcome } from '../../../shared/common/model/program-outcome'
import { api } from '../../state/api'
import { Dialog } from '../../ui/dialog/Dialog'
import { ask } from '../../ui/dialog/Prompt'
import { closeDialog, showDialog } from '../../ui/dialog/store'

function Running({ command, result }: { command: string; result: Promise<ProgramOutcome> }) {
  const [outcome, setOutcome] = useState<ProgramOutcome>()
  useEffect(() => {
    result.then(setOutcome, (error: unknown) =>
      setOutcome({ succeeded: false, ending: 'did not start', output: messageOf(error) }),
    )
    return () => void api.stopCommand()
  }, [result])

  return (
    <Dialog title="DOS" topic="help.files" className="wide">
      <pre tabIndex={0} role="region" aria-label="Output">
        <b>› {command}</b>
        {outcome && `\n${outcome.output}`}
      </pre>
      <div className="buttons">
        <p role="status" className={outcome?.succeeded === false ? 'problem' : undefined}>
          {outcome ? `The command ${outcome.ending}.` : 'Running…'}
        </p>
        <button
          className="button primary"
          data-first-focus
          onClick={outcome ? closeDialog : () => void api.stopCommand()}
        >
          {outcome ? 'Close' : 'Stop'}
        </button>
      </div>
    </Dialog>
  )
}

export function askForShellCommand(): void {
  ask({
    title: 'DOS',
    topic: 'help.files',
    explanation: 'Runs a command on this PC and shows you its output. Leave it empty to open a terminal.',
    label: 'Command',
    verb: 'Run',
    async submit(command) {
      if (command.trim() === '') await api.openTerminal()
      else showDialog(<Running command={command} result={api.runCommand(command)} />)
    },
  })
}
