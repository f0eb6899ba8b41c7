import { create } from 'zustand'
import type { PrivateChannel } from '../../shared/common/channels'
import { NO_HABITS } from '../../shared/common/client/host'
import type { Memory } from '../../shared/common/ipc'
import { api } from '../api'

export const useMemory = create<Memory>(() => ({ conversations: [], confirmed: [], ...NO_HABITS }))

export function remember(change: Partial<Memory>): void {
  useMemory.setState(change)
  void api.remember(useMemory.getState())
}

export function listConversation(channel: PrivateChannel): void {
  const { conversations } = useMemory.getState()
  if (!conversations.includes(channel)) remember({ conversations: [...conversations, channel] })
}
