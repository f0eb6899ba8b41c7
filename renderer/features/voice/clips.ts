// Makes the player's clips from lines and drafts.
import type { FileOnChannel } from '../../../shared/common/ipc/files'
import type { Line } from '../../../shared/common/model/line'
import { isVoiceClip } from '../../../shared/common/model/voice'
import { api } from '../../state/api'
import { asAmended } from '../../state/channel-log'
import { draftOf, type DraftFile } from '../../state/drafts'
import { thisWindow } from '../../state/layout'
import { logOf } from '../../state/logs'
import { linesInView, pickedLine } from '../../state/picked-line'
import { isDisabledUser } from '../../state/station'
import { currentPlayback, type Clip } from './player'

/** Fetches the bytes once, so that pausing and seeking do not wait for the share. A failure is tried again. */
function loaderOf(source: FileOnChannel): Clip['load'] {
  let loading: Promise<Uint8Array> | undefined
  return () =>
    (loading ??= api.readClip(source).catch((error: unknown) => {
      loading = undefined
      throw error
    }))
}

export function clipOfLine(line: Line | undefined): Clip | undefined {
  if (!line?.file || !isVoiceClip(line.file)) return undefined
  const { id, channel, sender, file } = line
  // The log gets another version when its lines are thrown away, as when a password is forgotten.
  const { version } = logOf(channel)
  return {
    key: id,
    duration: file.duration,
    line,
    load: loaderOf({ channel, file }),
    isWanted: () =>
      !isDisabledUser(sender) &&
      logOf(channel).version === version &&
      asAmended(logOf(channel), line) !== undefined,
  }
}

export const keyOfDraftClip = ({ name, size }: DraftFile): string => `${size} ${name}`

export function clipOfDraft(file: DraftFile): Clip | undefined {
  const { source } = file
  if ('path' in source || !isVoiceClip(file)) return undefined
  return {
    key: keyOfDraftClip(file),
    duration: file.duration,
    load: 'bytes' in source ? () => Promise.resolve(source.bytes) : loaderOf(source),
    isWanted: () => true,
  }
}

/** The clip that the play key means: the picked one, the one in the player, the one in the draft, or the newest. */
export function clipForKeys(): Clip | undefined {
  const playback = currentPlayback()
  const isHere = (playback?.clip.line?.channel ?? thisWindow().channel) === thisWindow().channel
  const inDraft = draftOf(thisWindow()).attachments?.findLast(isVoiceClip)
  return (
    clipOfLine(pickedLine()) ??
    (isHere || playback?.state !== 'paused' ? playback?.clip : undefined) ??
    (inDraft && clipOfDraft(inDraft)) ??
    clipOfLine(linesInView().findLast(({ file }) => file && isVoiceClip(file)))
  )
}
