import type { ReactNode } from 'react'
import { create } from 'zustand'

/** One dialog at a time. `count` tells each from the one before. */
export const useDialog = create<{ content: ReactNode; count: number }>(() => ({ content: null, count: 0 }))

export const isDialogOpen = (): boolean => useDialog.getState().content !== null

export function showDialog(content: ReactNode): void {
  useDialog.setState(({ count }) => ({ content, count: count + 1 }))
}

export const closeDialog = (): void => showDialog(null)
