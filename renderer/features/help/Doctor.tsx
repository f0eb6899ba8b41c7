import { useEffect, useState } from 'react'
import { messageOf } from '../../../shared/common/model/errors'
import { findingAsText, type Finding } from '../../../shared/common/model/findings'
import { countOf } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { Dialog } from '../../ui/dialog/Dialog'
import { closeDialog, showDialog } from '../../ui/dialog/store'
import { Icon } from '../../ui/Icon'

const ICONS = { ok: 'check', warning: 'bell', failure: 'close' } as const

function summaryOf(findings: readonly Finding[]): string {
  const failures = findings.filter(({ status }) => status === 'failure').length
  return failures > 0 ? `${countOf(failures, 'check')} failed.` : 'CB Radio can work here.'
}

function Doctor() {
  const [findings, setFindings] = useState<Finding[]>()
  const [problem, setProblem] = useState<string>()
  useEffect(() => {
    api.doctor().then(setFindings, (error: unknown) => setProblem(messageOf(error)))
  }, [])
  return (
    <Dialog title="Doctor" topic="help.start" className="wide">
      <ul className="findings" tabIndex={0} aria-label="Checks">
        {findings?.map((finding, at) => (
          <li key={at} data-status={finding.status}>
            <Icon name={ICONS[finding.status]} label={finding.status} />
            <strong>{finding.check}</strong>
            <span>
              {finding.text}
              {'fix' in finding && <em>{finding.fix}</em>}
            </span>
          </li>
        ))}
      </ul>
      <div className="buttons">
        <p role="status">{problem ?? (findings ? summaryOf(findings) : 'Checking…')}</p>
        <span className="buttons">
          {findings && (
            <button className="button" onClick={() => void api.copy(findings.map(findingAsText).join('\n'))}>
              Copy
            </button>
          )}
          <button className="button primary" data-first-focus onClick={closeDialog}>
            Close
          </button>
        </span>
      </div>
    </Dialog>
  )
}

export const showDoctor = (): void => showDialog(<Doctor />)
