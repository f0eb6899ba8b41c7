import { create } from 'zustand'
import type { PrivateChannel } from '../../shared/common/model/channels'
import { DEFAULT_CLIENT_PREFERENCES } from '../../shared/common/commands/client/host'
import type { SavedUiState } from '../../shared/common/ipc/contract'
import { api } from '../api'

export const useMemory = create<SavedUiState>(() => ({
  conversations: [],
  confirmed: [],
  ...DEFAULT_CLIENT_PREFERENCES,
}))

export function remember(change: Partial<SavedUiState>): void {
  useMemory.setState(change)
  void api.remember(useMemory.getState())
}

export function listConversation(channel: PrivateChannel): void {
  const { conversations } = useMemory.getState()
  if (!conversations.includes(channel)) remember({ conversations: [...conversations, channel] })
}
