import { create } from 'zustand'
import { thisWindow } from './layout'

/** Holds the id of the window in which the Beep and Color menu is open. */
export const useAttributeMenu = create<{ window?: number }>(() => ({}))

export const showAttributeMenu = (): void => useAttributeMenu.setState({ window: thisWindow().id })

export const hideAttributeMenu = (): void => useAttributeMenu.setState({ window: undefined })
