import { setTimeout as sleep } from 'node:timers/promises'
import type { FileOnChannel } from '../../shared/common/ipc/files'
import { Refusal } from '../../shared/common/model/errors'
import { isVoiceClip } from '../../shared/common/model/voice'
import type { StationAttachments } from '../../shared/node/station/interfaces'

const FIRST_PAUSE_MS = 20
const LONGEST_PAUSE_MS = 2000
const PATIENCE_MS = 60_000

/**
 * A line reaches the share just before its file, so this waits for the file. The page cannot do the waiting, because
 * its timers are slowed while the window is hidden.
 */
export async function readClip(
  attachments: StationAttachments,
  { channel, file }: FileOnChannel,
  patienceMs = PATIENCE_MS,
): Promise<Uint8Array> {
  if (!isVoiceClip(file)) throw new Refusal('That file is not a voice clip.')
  const giveUpAt = performance.now() + patienceMs
  let pause = FIRST_PAUSE_MS
  while (!(await attachments.hasArrived(channel, file))) {
    if (performance.now() > giveUpAt)
      throw new Refusal(
        'This clip is not in the shared folder. It may still be on its way, or have been removed.',
      )
    await sleep(pause)
    pause = Math.min(1.4 * pause, LONGEST_PAUSE_MS)
  }
  const bytes = await attachments.read(channel, file)
  if (!bytes) throw new Refusal('This clip is damaged in the shared folder. Ask for it again.')
  return bytes
}
