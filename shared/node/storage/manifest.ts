import { randomBytes } from 'node:crypto'
import { codeOf, ifMissing } from '../../common/model/errors'
import { FORMAT_VERSION, MANIFEST_FILE } from '../../common/format/share-paths'
import { manifestSchema } from '../../common/format/records'
import { parseJson } from '../util/local-files'
import { type Share } from '../share/share'

const MAX_BYTES = 4096

class NewerFormat extends Error {
  constructor(version: number) {
    super(`it has format ${version}, which needs a newer CB Radio than this one`)
  }
}

/**
 * Gives the share's salt, if it has one. A damaged manifest is accepted, because each scrambled record carries its
 * own salt. One that cannot be read is not, because it may name a newer format.
 */
export async function readManifest(
  share: Share,
): Promise<{ found: boolean; isEmpty?: boolean; hasNoChat?: boolean; isDamaged?: boolean; salt?: string }> {
  const { files, folders, hasNoChat } = await share.list([])
  if (!files.includes(MANIFEST_FILE))
    return { found: false, hasNoChat, isEmpty: files.length + folders.length === 0 }
  const bytes = await share.read([MANIFEST_FILE], 0, MAX_BYTES).catch(ifMissing(''))
  const manifest = manifestSchema.safeParse(parseJson(bytes.toString().trim())).data
  if (manifest && manifest.v > FORMAT_VERSION) throw new NewerFormat(manifest.v)
  return { found: true, isDamaged: !manifest, salt: manifest?.salt }
}

export async function createManifest(share: Share): Promise<string | undefined> {
  const salt = randomBytes(16).toString('base64url')
  try {
    await share.create([MANIFEST_FILE], `${JSON.stringify({ v: FORMAT_VERSION, salt })}\n`)
    return salt
  } catch (error) {
    // Another station got there first, or the admin allows writing only in the subfolders.
    if (['EEXIST', 'EACCES', 'EPERM'].includes(codeOf(error) ?? '')) return (await readManifest(share)).salt
    throw error
  }
}
