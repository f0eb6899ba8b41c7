import { CALL_OUT_LEFT, describePaging } from '../../shared/common/model/outcome'
import { isolate } from '../../shared/common/text/text'
import { api } from '../api'
import { setup } from '../radio/store'
import { notify } from '../windows/notify'
import { ask } from './Prompt'

export async function page(name: string): Promise<void> {
  const outcome = await api.page(name)
  const report = [
    describePaging(isolate(name.trim()), outcome),
    outcome.hasLeftCallOut && CALL_OUT_LEFT,
    outcome.output,
  ]
  notify(report.filter(Boolean).join('\n').trim(), outcome.succeeded ? 'info' : 'warning')
}

export function askWhomToPage(): void {
  const { whyNoPaging } = setup()
  if (whyNoPaging !== undefined) {
    notify(whyNoPaging, 'warning')
    return
  }
  ask({
    title: 'Page someone',
    topic: 'help.users',
    explanation: 'Puts a message on the screen of a colleague who is not on the air.',
    label: 'Their network name, usually the login name',
    verb: 'Page',
    busyVerb: 'Paging…',
    submit: page,
  })
}
