import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { KeptDraft } from '../../common/ipc/drafts'
import { causeOf, ifMissing } from '../../common/model/errors'
import { readJsonFile, renameDamagedFile, type Warn } from '../util/local-files'
import { discardFile } from '../util/portable-fs'
import {
  decryptBlob,
  DRAFT_FILE_NAME,
  DRAFT_FORMAT,
  draftFileSchema,
  fieldsOf,
  openDraft,
  type Blobs,
} from './draft-format'
import type { DraftKeys } from './draft-keys'

export interface StoredDraft {
  /** What the names of its files start with. */
  id: string
  draft: KeptDraft
  /** Those that are on the disk. */
  blobs: Blobs
}

/** Gives undefined for a file that cannot be used, after a warning. Such a file is never deleted. */
async function readDraft(folder: string, id: string, keys: DraftKeys, warn: Warn) {
  const path = join(folder, `${id}.json`)
  const file = await readJsonFile(path, draftFileSchema, warn)
  if (!file) return undefined
  if (file.v > DRAFT_FORMAT) throw new Error('a newer CB Radio has written it')
  const key = await keys.forReading(file.sealedKey)
  if (!key && file.sealedKey !== undefined)
    throw new Error("the system's key store is locked, or no longer has its key")
  const content = key && openDraft(key, file)
  if (!content) return renameDamagedFile(path, warn).then(() => undefined)

  const [blobs, bytes] = [{} as Blobs, new Map<string, Uint8Array>()]
  for (const [digest, blob] of Object.entries(content.blobs)) {
    const blobPath = join(folder, blob.name)
    const encrypted = await readFile(blobPath).catch(ifMissing(undefined))
    // The window says which attachment is lost, since only it knows their names.
    if (!encrypted) continue
    try {
      bytes.set(digest, decryptBlob(blob.key, encrypted))
      blobs[digest] = blob
    } catch {
      await renameDamagedFile(blobPath, warn)
    }
  }
  return { id, blobs, draft: { owner: content.owner, key: content.key, fields: fieldsOf(content, bytes) } }
}

/** Whether a crash has left this file behind: half a write, or a blob that no draft has. */
function isLeftOver(name: string, names: readonly string[], drafts: readonly StoredDraft[]): boolean {
  if (!name.endsWith('.bin')) return name.endsWith('.tmp')
  const [id = ''] = name.split('.')
  const blobs = drafts.find((each) => each.id === id)?.blobs
  return blobs
    ? !Object.values(blobs).some((blob) => blob.name === name)
    : !names.some((other) => other.startsWith(`${id}.json`) && !other.endsWith('.tmp'))
}

/** Reads the stored drafts, and warns of each that it cannot read. With none stored, this costs one call. */
export async function readDrafts(folder: string, keys: DraftKeys, warn: Warn): Promise<StoredDraft[]> {
  const names = await readdir(folder).catch(ifMissing<string[]>([]))
  const drafts: StoredDraft[] = []
  for (const id of names.flatMap((name) => DRAFT_FILE_NAME.exec(name)?.[1] ?? [])) {
    try {
      const stored = await readDraft(folder, id, keys, warn)
      if (stored) drafts.push(stored)
    } catch (error) {
      warn(
        `A draft cannot be opened: ${causeOf(error)}. It is tried again at the next start. To give it up, delete ${join(folder, `${id}.json`)}.`,
      )
    }
  }
  for (const name of names) if (isLeftOver(name, names, drafts)) await discardFile(join(folder, name))
  return drafts
}
