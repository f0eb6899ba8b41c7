import { create } from 'zustand'
import type { Channel } from '../../shared/common/model/channels'
import { messageOf, Refusal } from '../../shared/common/model/errors'
import type { FileSource } from '../../shared/common/ipc/contract'
import type { Attachment } from '../../shared/common/model/line'
import { api } from '../api'
import { focusTransmitLine } from '../transmit-line/focus'
import { draftOf, editDraft, type DraftPlace } from '../transmit-line/store'

const MAX_FILES_AT_ONCE = 20

/** A pasted picture crosses to the main process in one piece. */
const MAX_PASTED_BYTES = 64 * 1024 * 1024

/** By blob, the bytes copied so far, and where a saved file went. */
export const useTransfers = create<Partial<Record<string, number>>>(() => ({}))
export const useSavedFiles = create<Partial<Record<string, string>>>(() => ({}))

export async function saveFile(channel: Channel, file: Attachment): Promise<void> {
  useSavedFiles.setState({ [file.blob]: await api.saveFile({ channel, file }) })
}

/** Puts a file in the draft. Nothing is sent before Enter. */
export async function attach(place: DraftPlace, source: FileSource): Promise<void> {
  const { name, size, path } = await api.examineFile(source)
  const { attachments = [] } = draftOf(place)
  if (attachments.length >= MAX_FILES_AT_ONCE)
    throw new Refusal(`Up to ${MAX_FILES_AT_ONCE} files can be sent at once.`)
  editDraft(place, {
    attachments: [...attachments, { name, size, source: path === undefined ? source : { path } }],
  })
}

async function sourceOf(file: File): Promise<FileSource> {
  const path = window.cb.pathOf(file)
  if (path !== '') return { path }
  if (file.size > MAX_PASTED_BYTES)
    throw new Refusal('That is too large to paste. Save it as a file, and attach that.')
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
}

/** For files that are dropped or pasted. */
export async function attachAll(place: DraftPlace, files: readonly File[]): Promise<void> {
  const problems = new Set<string>()
  for (const file of files) {
    await sourceOf(file)
      .then((source) => attach(place, source))
      .catch((error: unknown) => problems.add(messageOf(error)))
  }
  if (problems.size > 0) editDraft(place, { problem: [...problems].join(' ') })
  focusTransmitLine()
}

export const isOnDisk = (file: File): boolean => window.cb.pathOf(file) !== ''
