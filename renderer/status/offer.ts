import { create } from 'zustand'

/** The offer to pick a shared folder, made while there is none. */
export const useOffer = create(() => ({ isDismissed: false }))

export const dismissOffer = (): void => useOffer.setState({ isDismissed: true })
