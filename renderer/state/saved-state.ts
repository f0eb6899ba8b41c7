import { create } from 'zustand'
import type { PrivateChannel } from '../../shared/common/model/channels'
import { DEFAULT_CLIENT_PREFERENCES } from '../../shared/common/commands/client/host'
import type { SavedUiState } from '../../shared/common/ipc/contract'
import { api } from './api'

export const useSavedState = create<SavedUiState>(() => ({
  conversations: [],
  groupsMet: [],
  mutedGroups: [],
  confirmed: [],
  colleagues: [],
  lastLineAt: {},
  foldedPanels: [],
  recentEmoji: [],
  skinTone: 0,
  ...DEFAULT_CLIENT_PREFERENCES,
}))

export function saveState(change: Partial<SavedUiState>): void {
  useSavedState.setState(change)
  void api.saveUiState(useSavedState.getState())
}

export function addConversation(channel: PrivateChannel): void {
  const { conversations, lastLineAt } = useSavedState.getState()
  if (!conversations.includes(channel))
    saveState({
      conversations: [...conversations, channel],
      // A chat that has no line yet starts at the top of the list.
      lastLineAt: { [channel]: Date.now(), ...lastLineAt },
    })
}
