import { create } from 'zustand'
import { messageOf } from '../../shared/common/errors'
import type { CbWindow } from '../../shared/common/layout'
import { messageLengthProblem } from '../../shared/common/limits'
import type { Speech } from '../../shared/common/line'
import { api } from '../api'
import { viewers } from '../log/viewers'

export interface Draft extends Speech {
  /** Why the last thing tried with it was refused. */
  problem?: string
}

const EMPTY: Draft = { text: '', beep: false, color: false }

/** A window has a draft for each channel, so that words meant for one are never sent on another. */
const useDrafts = create<Partial<Record<string, Draft>>>(() => ({}))

const keyOf = ({ id, channel }: CbWindow): string => `${id} ${channel}`

export const draftOf = (window: CbWindow): Draft => useDrafts.getState()[keyOf(window)] ?? EMPTY

export const useDraft = (window: CbWindow): Draft => useDrafts((drafts) => drafts[keyOf(window)] ?? EMPTY)

export function editDraft(window: CbWindow, change: Partial<Draft>): void {
  useDrafts.setState({ [keyOf(window)]: { ...draftOf(window), problem: undefined, ...change } })
}

/** Tells whether the line was taken. If it was not, it is back in the draft with the reason. */
export async function transmit(window: CbWindow): Promise<boolean> {
  const { text, beep, color } = draftOf(window)
  if (text.trim() === '') return false
  const problem = messageLengthProblem(text)
  // Cleared at once, so that a quick typist's next line does not join this one.
  editDraft(window, problem === undefined ? EMPTY : { problem })
  if (problem !== undefined) return false
  viewers.get(window.id)?.scroll('all', 1)
  try {
    await api.say({ channel: window.channel, text, beep, color })
    return true
  } catch (error) {
    const since = draftOf(window).text
    editDraft(window, {
      text: since === '' ? text : `${text}\n${since}`,
      beep,
      color,
      problem: messageOf(error),
    })
    return false
  }
}
