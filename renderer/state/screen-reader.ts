import { create } from 'zustand'

const LINGER_MS = 3000

export const useAnnouncement = create(() => ({ text: '', count: 0 }))
let clearTimer: number | undefined

/** Has screen readers say `text` once. */
export function announce(text: string): void {
  useAnnouncement.setState(({ count }) => ({ text, count: count + 1 }))
  clearTimeout(clearTimer)
  clearTimer = window.setTimeout(() => useAnnouncement.setState({ text: '' }), LINGER_MS)
}
