import { create } from 'zustand'
import { thisWindow } from './layout'

/** The id of the window whose menu is up. */
export const useAttributeMenu = create<{ window?: number }>(() => ({}))

export const showAttributeMenu = (): void => useAttributeMenu.setState({ window: thisWindow().id })

export const hideAttributeMenu = (): void => useAttributeMenu.setState({ window: undefined })
