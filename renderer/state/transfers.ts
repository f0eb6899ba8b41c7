import { create } from 'zustand'
import type { Channel } from '../../shared/common/model/channels'
import type { Attachment } from '../../shared/common/model/line'
import { api } from './api'

/**
 * `useTransfers` has the bytes copied so far of each file, and `useSavedFiles` the path where it was saved, by blob
 * name.
 */
export const useTransfers = create<Partial<Record<string, number>>>(() => ({}))
export const useSavedFiles = create<Partial<Record<string, string>>>(() => ({}))

export async function saveAttachedFile(channel: Channel, file: Attachment): Promise<void> {
  useSavedFiles.setState({ [file.blob]: await api.saveFile({ channel, file }) })
}
