import { Refusal } from '../../../shared/common/model/errors'
import { api } from '../../state/api'
import { showNote } from '../../state/feedback'
import { ask } from '../../ui/dialog/Prompt'

const SUGGESTED_FILE = 'cb-identity.json'

const topic = 'help.private'

export function askToExport(): void {
  const title = 'Export your identity'
  const askAgain = (path: string, password: string) =>
    ask({
      title,
      topic,
      explanation: 'Type the password once more. The file cannot be opened without it.',
      label: 'The password again',
      isSecret: true,
      verb: 'Export',
      async submit(again) {
        if (again !== password) throw new Refusal('That is not the same password.')
        showNote(
          `Your identity is in ${await api.exportIdentity({ path, password })}. Import it on the other PC.`,
        )
      },
    })
  ask({
    title,
    topic,
    explanation:
      'Writes your key to a file that you take to your other PC. Keep it out of the shared folder.',
    label: 'File',
    initial: SUGGESTED_FILE,
    verb: 'Next',
    submit: (path) =>
      ask({
        title,
        topic,
        explanation: 'Whoever has the file and this password can be you. It needs at least 8 characters.',
        label: 'Password',
        isSecret: true,
        verb: 'Next',
        submit: (password) => askAgain(path, password),
      }),
  })
}

export function askToImport(): void {
  const title = 'Import an identity'
  ask({
    title,
    topic,
    explanation:
      'This PC then uses the key in that file. Private messages for the key that it uses now will no longer be shown.',
    label: 'File',
    verb: 'Next',
    browse: () => api.browse('file'),
    submit: (path) =>
      ask({
        title,
        topic,
        explanation: 'Type the password that you chose when you exported the identity.',
        label: 'Password',
        isSecret: true,
        verb: 'Import',
        submit: (password) =>
          api.importIdentity({ path, password }).then(() => showNote('This PC now uses the imported key.')),
      }),
  })
}
