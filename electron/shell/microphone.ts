// The page may open the microphone only just after it has asked to record, when the site and the system have agreed.
import { systemPreferences } from 'electron'
import { Refusal } from '../../shared/common/model/errors'
import { describeRefusedMicrophone } from '../../shared/common/text/microphone-advice'

/** Long enough for a busy PC to find its sound devices. A microphone that is open by then stays open. */
const TIME_TO_OPEN_MS = 15_000

let allowedUntil = -Infinity

export const isMicrophoneAllowed = (): boolean => performance.now() < allowedUntil

/** Where the system forbids the microphone, Chromium may record silence or give a vague error. So ask it first. */
export async function allowMicrophone(): Promise<void> {
  if (process.platform === 'darwin' && !(await systemPreferences.askForMediaAccess('microphone')))
    throw new Refusal(describeRefusedMicrophone('mac'))
  if (
    process.platform === 'win32' &&
    ['denied', 'restricted'].includes(systemPreferences.getMediaAccessStatus('microphone'))
  )
    throw new Refusal(describeRefusedMicrophone('windows'))
  allowedUntil = performance.now() + TIME_TO_OPEN_MS
}
