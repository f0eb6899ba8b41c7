import { isPrivate } from '../../../../shared/common/model/channels'
import { whyNoVoice } from '../../../features/voice/availability'
import { clipForKeys } from '../../../features/voice/clips'
import { playOrPause } from '../../../features/voice/monitor'
import { monitorToggle } from '../../../features/voice/monitored-channels'
import { holdToTalk, letGo, toggleRecording } from '../../../features/voice/recording'
import { isRecording } from '../../../features/voice/recording-state'
import { currentChannel, thisWindow } from '../../../state/layout'
import type { Action, ActionsIn } from './action'

export const TALK_ACTION: Action = {
  unavailable: whyNoVoice,
  run: () => toggleRecording(thisWindow()),
  hold: { press: () => holdToTalk(thisWindow()), release: letGo },
}

const monitorHere = () => monitorToggle(Number(currentChannel()))

export const VOICE_ACTIONS: ActionsIn<'file.voice'> = {
  'file.voice.record': {
    unavailable: whyNoVoice,
    checked: isRecording,
    ignoresRepeats: true,
    run: () => toggleRecording(thisWindow()),
  },
  'file.voice.play': {
    unavailable: () => whyNoVoice() ?? (clipForKeys() ? undefined : 'There is no voice clip here to play.'),
    ignoresRepeats: true,
    run() {
      const clip = clipForKeys()
      if (clip) playOrPause(clip)
    },
  },
  'file.voice.monitor': {
    unavailable: () =>
      monitorHere().unavailable() ??
      (isPrivate(currentChannel()) ? 'Only a numbered channel can be monitored.' : undefined),
    checked: () => monitorHere().checked(),
    run: () => monitorHere().run(),
  },
}
