import { create } from 'zustand'
import type { Channel } from '../../shared/common/model/channels'
import type { Attachment } from '../../shared/common/model/line'
import { api } from './api'

/** How many bytes of each attachment have been copied so far, by the attachment's blob. */
export const useTransfers = create<Partial<Record<string, number>>>(() => ({}))

/** The path at which each attachment was saved, by the attachment's blob. */
export const useSavedFiles = create<Partial<Record<string, string>>>(() => ({}))

export async function saveAttachedFile(channel: Channel, file: Attachment): Promise<void> {
  useSavedFiles.setState({ [file.blob]: await api.saveFile({ channel, file }) })
}
