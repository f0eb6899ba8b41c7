import { MAX_HANDLE_CHARACTERS } from '../../../shared/common/model/limits'
import { api } from '../../state/api'
import { setup } from '../../state/station'
import { ask } from '../../ui/dialog/Prompt'

export function askForHandle(): void {
  ask({
    title: 'Your handle',
    topic: 'help.users',
    explanation: `Your short name, of up to ${MAX_HANDLE_CHARACTERS} characters. Colleagues type it after @ to mention you.`,
    label: 'Handle',
    initial: setup().me.handle,
    verb: 'Save',
    submit: (handle) => api.setHandle(handle),
  })
}

export function askForAway(): void {
  ask({
    title: 'Away',
    topic: 'help.alerts',
    explanation:
      'Others see this under your handle until you say that you are back. Leave it empty to say that you are back now.',
    label: 'Message',
    initial: setup().away ?? 'Back soon',
    verb: 'Set',
    submit: (message) => api.setAway(message.trim() || undefined),
  })
}
