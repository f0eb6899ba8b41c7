import { create } from 'zustand'

/** The offer to pick a shared folder, made while there is none. */
export const useFolderOffer = create(() => ({ isDismissed: false }))

export const dismissFolderOffer = (): void => useFolderOffer.setState({ isDismissed: true })
