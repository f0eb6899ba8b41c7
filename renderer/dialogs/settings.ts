import { MAX_HANDLE_CHARACTERS } from '../../shared/common/limits'
import { api } from '../api'
import { useRadio } from '../radio/store'
import { ask } from './Prompt'

export function askForHandle(): void {
  ask({
    title: 'Your handle',
    explanation: `The name that others see beside your lines. Up to ${MAX_HANDLE_CHARACTERS} characters.`,
    label: 'Handle',
    initial: useRadio.getState().setup.me.handle,
    verb: 'Save',
    submit: api.setHandle,
  })
}

export function askForFolder(): void {
  const { isLocal, directory } = useRadio.getState().setup
  ask({
    title: 'Shared folder',
    explanation:
      'Any folder that you and your colleagues can all write to, such as \\\\server\\share\\cb. Everyone who picks it can hear each other.',
    label: 'Folder',
    initial: isLocal ? '' : directory,
    verb: 'Use this folder',
    submit: api.setDirectory,
    browse: () => api.browseForFolder(),
  })
}
