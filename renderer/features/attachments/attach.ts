import { messageOf, Refusal } from '../../../shared/common/model/errors'
import type { FileSource } from '../../../shared/common/ipc/contract'
import { api } from '../../state/api'
import { draftOf, editDraft, type DraftPlace } from '../../state/drafts'
import { focusTransmitLine } from '../../state/focus'

const MAX_FILES_AT_ONCE = 20

/** A pasted picture is sent to the main process in one message, so its size is limited. */
const MAX_PASTED_BYTES = 64 * 1024 * 1024

/** Adds a file to the draft. Nothing is sent until the user presses Enter. */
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

/** Adds dropped or pasted files to the draft, and shows above the transmit line why any were refused. */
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
