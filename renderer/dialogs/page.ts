import { describePaging } from '../../shared/common/outcome'
import { isolate } from '../../shared/common/text'
import { api } from '../api'
import { setup } from '../radio/store'
import { notify } from '../windows/notify'
import { ask } from './Prompt'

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
    async submit(name) {
      const outcome = await api.page(name)
      const report = `${describePaging(isolate(name.trim()), outcome)}\n${outcome.output}`
      notify(report.trim(), outcome.succeeded ? 'info' : 'warning')
    },
  })
}
