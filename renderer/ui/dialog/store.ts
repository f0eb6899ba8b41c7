import type { ReactNode } from 'react'
import { create } from 'zustand'

/** The dialog that is open, if any. `count` is its React key, so that each dialog starts with fresh state. */
export const useDialog = create<{ content: ReactNode; count: number }>(() => ({ content: null, count: 0 }))

export const isDialogOpen = (): boolean => useDialog.getState().content !== null

export function showDialog(content: ReactNode): void {
  useDialog.setState(({ count }) => ({ content, count: count + 1 }))
}

export const closeDialog = (): void => showDialog(null)
