import { unavailableIfOff } from '../../state/station'

/** A clip travels as an attachment, so a site that turns those off has no clips either. */
export const whyNoVoice = (): string | undefined =>
  unavailableIfOff('Voice')() ?? unavailableIfOff('Attachments')()

export const isVoiceOn = (): boolean => whyNoVoice() === undefined
