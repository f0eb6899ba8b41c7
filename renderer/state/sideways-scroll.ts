import { create } from 'zustand'
import type { CbWindow } from '../../shared/common/model/layout'
import { MAX_HANDLE_CHARACTERS } from '../../shared/common/model/limits'
import { logOf } from './logs'

const STEP_COLUMNS = 8

/** How many columns each window is scrolled to the right while lines do not wrap, by window id. */
export const usePans = create<Partial<Record<number, number>>>(() => ({}))

export function pan({ id, channel }: CbWindow, direction: 1 | -1): void {
  // The length is doubled because some scripts take two columns for a character.
  const widest = logOf(channel).lines.reduce((most, { text }) => Math.max(most, 2 * text.length), 0)
  const columns = (usePans.getState()[id] ?? 0) + direction * STEP_COLUMNS
  if (columns >= 0 && (direction < 0 || columns <= MAX_HANDLE_CHARACTERS + widest))
    usePans.setState({ [id]: columns })
}

export const forgetPan = (id: number): void => usePans.setState({ [id]: undefined })
