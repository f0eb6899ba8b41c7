import { createContext, use } from 'react'

/** What the parts in this folder need from the app that shows them. */
export interface UiCallbacks {
  /** Runs an action that the user has picked, and shows the error if it fails. */
  attempt: (run: () => unknown) => void
  /** Puts the focus where it belongs when no dialog is open. */
  restoreFocus: () => void
}

export const UiContext = createContext<UiCallbacks | undefined>(undefined)

export function useUiCallbacks(): UiCallbacks {
  const callbacks = use(UiContext)
  if (!callbacks) throw new Error('This component must be inside a UiContext.')
  return callbacks
}
