import { messageOf, Refusal } from '../../../shared/common/model/errors'
import type { FileSource } from '../../../shared/common/ipc/files'
import { api } from '../../state/api'
import { draftOf, editDraft, type DraftPlace } from '../../state/drafts'
import { focusTransmitLine } from '../../state/focus'

const MAX_FILES_AT_ONCE = 20

/** A pasted picture is sent to the main process in one message, so its size is limited. */
const MAX_PASTED_BYTES = 64 * 1024 * 1024

/** Examining a large folder can take longer than this, and the draft then shows that something is coming. */
const SLOW_MS = 300

async function examine(place: DraftPlace, source: FileSource) {
  const show = (isExamining?: true) => editDraft(place, { isExamining, problem: draftOf(place).problem })
  const timer = setTimeout(() => show(true), SLOW_MS)
  try {
    return await api.examineFile(source)
  } finally {
    clearTimeout(timer)
    if (draftOf(place).isExamining) show()
  }
}

/** Adds a file or a folder to the draft. Nothing is sent until the user presses Enter. */
export async function attach(place: DraftPlace, source: FileSource): Promise<void> {
  const { path, ...file } = await examine(place, source)
  const { attachments = [] } = draftOf(place)
  if (attachments.length >= MAX_FILES_AT_ONCE)
    throw new Refusal(`Up to ${MAX_FILES_AT_ONCE} files can be sent at once.`)
  editDraft(place, {
    attachments: [...attachments, { ...file, source: path === undefined ? source : { path } }],
    problem: file.folder?.warning,
  })
}

async function sourceOf(file: File): Promise<FileSource> {
  const path = window.cb.pathOf(file)
  if (path !== '') return { path }
  if (file.size > MAX_PASTED_BYTES)
    throw new Refusal('That is too large to paste. Save it as a file, and attach that.')
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
}

/** Adds dropped or pasted files to the draft, and shows above the transmit line what is amiss with any. */
export async function attachAll(place: DraftPlace, files: readonly File[]): Promise<void> {
  const problems = new Set<string>()
  for (const file of files) {
    await sourceOf(file)
      .then((source) => attach(place, source))
      .then(() => draftOf(place).problem, messageOf)
      .then((problem) => problem !== undefined && problems.add(problem))
  }
  if (problems.size > 0) editDraft(place, { problem: [...problems].join(' ') })
  focusTransmitLine()
}

export const isOnDisk = (file: File): boolean => window.cb.pathOf(file) !== ''
