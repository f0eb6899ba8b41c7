import { itemsIn } from '../../../shared/common/config/settings'
import type { Channel } from '../../../shared/common/model/channels'
import { api } from '../../state/api'
import { announce } from '../../state/screen-reader'
import { preferences, unavailableIfLocked } from '../../state/station'
import { isVoiceOn, whyNoVoice } from './availability'

export const isMonitored = (channel: Channel): boolean =>
  isVoiceOn() && itemsIn(preferences().Monitor).includes(String(channel))

/** The menu action that turns Monitor on or off for a channel. */
export const monitorToggle = (channel: number) => ({
  unavailable: () => whyNoVoice() ?? unavailableIfLocked('Monitor')(),
  checked: () => isMonitored(channel),
  async run(): Promise<void> {
    const others = itemsIn(preferences().Monitor).filter((item) => item !== String(channel))
    const turnsOn = !isMonitored(channel)
    await api.setPreferences({ Monitor: [...others, ...(turnsOn ? [channel] : [])].join(', ') })
    announce(`Monitor is ${turnsOn ? 'on' : 'off'}`)
  },
})
