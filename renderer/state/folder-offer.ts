import { create } from 'zustand'

/** The banner's offer to choose a shared folder, which is made while the app uses a local one. */
export const useFolderOffer = create(() => ({ isDismissed: false }))

export const dismissFolderOffer = (): void => useFolderOffer.setState({ isDismissed: true })
