import { create } from 'zustand'
import type { DraftPlace } from '../../state/drafts'

export interface Recording {
  /** Where it was begun, which is where the clip goes. */
  place: DraftPlace
  /** A key or the button is down, and letting go sends the clip. */
  isHeld: boolean
  /** How much has been recorded. It is absent until the microphone is open. */
  seconds?: number
  /** How loud the sound is now, from 0 to 1. */
  level: number
}

export const useRecording = create<{ recording?: Recording }>(() => ({}))

export const isRecording = (): boolean => useRecording.getState().recording !== undefined
