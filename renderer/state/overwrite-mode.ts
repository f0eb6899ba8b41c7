import { create } from 'zustand'

export const useOverwriteMode = create(() => ({ isOverwriting: false }))

export const toggleOverwrite = (): void =>
  useOverwriteMode.setState(({ isOverwriting }) => ({ isOverwriting: !isOverwriting }))
