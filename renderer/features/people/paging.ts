import { describePaging, CALL_OUT_LEFT } from '../../../shared/common/model/paging'
import { isolateDirection } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { showNote } from '../../state/feedback'
import { setup } from '../../state/station'
import { ask } from '../../ui/dialog/Prompt'

export async function pageAndReport(name: string): Promise<void> {
  const outcome = await api.page(name)
  const report = [
    describePaging(isolateDirection(name.trim()), outcome),
    outcome.hasLeftCallOut && CALL_OUT_LEFT,
    outcome.output,
  ]
  showNote(report.filter(Boolean).join('\n').trim(), outcome.succeeded ? 'info' : 'warning')
}

export function askWhomToPage(): void {
  const { whyNoPaging } = setup()
  if (whyNoPaging !== undefined) {
    showNote(whyNoPaging, 'warning')
    return
  }
  ask({
    title: 'Page someone',
    topic: 'help.users',
    explanation: 'Puts a message on the screen of a colleague who is not on the air.',
    label: 'Their network name, usually the login name',
    verb: 'Page',
    busyVerb: 'Paging…',
    submit: pageAndReport,
  })
}
