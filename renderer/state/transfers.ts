import { create } from 'zustand'
import type { FileOnChannel } from '../../shared/common/ipc/files'
import { Refusal } from '../../shared/common/model/errors'
import type { Attachment } from '../../shared/common/model/line'
import { safeFileName } from '../../shared/common/text/file-names'
import { isolateDirection } from '../../shared/common/text/text'
import { api } from './api'

/** How many bytes of each attachment have been copied so far, by the attachment's blob. */
export const useTransfers = create<Partial<Record<string, number>>>(() => ({}))

/** The path at which each attachment was saved, by the attachment's blob. */
export const useSavedFiles = create<Partial<Record<string, string>>>(() => ({}))

function noteSaved({ blob }: Attachment, path: string | undefined): string | undefined {
  if (path !== undefined) useSavedFiles.setState({ [blob]: path })
  return path
}

export const saveAttachedFile = async ({ channel, file }: FileOnChannel) =>
  noteSaved(file, await api.saveFile({ channel, file }))

/** Gives no path if the user cancels. */
export const saveAttachedFileAs = async ({ channel, file }: FileOnChannel) =>
  noteSaved(file, await api.saveFileAs({ channel, file }))

/** Rejects with the reason if the file was only shown in its folder. */
export async function openAttachedFile({ channel, file }: FileOnChannel): Promise<void> {
  const { path, whyNotOpened } = await api.openFile({ channel, file })
  noteSaved(file, path)
  const name = isolateDirection(safeFileName(file.name))
  if (whyNotOpened !== undefined)
    throw new Refusal(`${name} is saved and shown in its folder, but not opened. ${whyNotOpened}`)
}

/** If the file has gone, it is offered for saving again. */
export const showSavedFile = ({ blob }: Attachment): Promise<void> =>
  api.showSavedFile(blob).catch((error: unknown) => {
    useSavedFiles.setState({ [blob]: undefined })
    throw error
  })
