// The checks of a folder that a user has picked as the share. They go through the helper process, so that a dead share
// only makes them fail.
import { dirname, join } from 'node:path'
import { MANIFEST_FILE, ON_AIR_FOLDER, type SharePath } from '../../common/format/share-paths'
import { Refusal } from '../../common/model/errors'
import type { FolderFindings } from '../../common/model/folder-choice'
import type { OpenShare, Share } from '../share/share'
import { createManifest, readManifest } from '../storage/manifest'
import { probeFolder, probeName } from '../storage/probe'
import { shareProblem } from '../storage/share-problem'
import { waitAtMost } from '../util/waiting'
import { reachOf } from './folder-reach'

/** The deepest folder of a share is channels/01/DAY/files. */
const LEVELS_ABOVE = 4
const MAX_FOLDERS_INSIDE = 200
const NEARBY_WAIT_MS = 4000

/** A folder called "private" or "channels" is no sign of a chat, since any office may have one. */
const SIGNS_OF_CHAT = new RegExp(`^(${MANIFEST_FILE}|${ON_AIR_FOLDER})$`)

async function hasChatIn(share: Share, folder: SharePath): Promise<boolean> {
  const { files, folders } = await share.list(folder, SIGNS_OF_CHAT)
  return files.includes(MANIFEST_FILE) || folders.includes(ON_AIR_FOLDER)
}

async function withShare<T>(openShare: OpenShare, directory: string, use: (share: Share) => Promise<T>) {
  const share = openShare(directory, () => undefined)
  try {
    return await use(share)
  } finally {
    await share.close()
  }
}

const refuse = (directory: string, verb: 'read' | 'write to') => (error: unknown) => {
  throw new Refusal(shareProblem(directory, verb, error))
}

function foldersAbove(directory: string, levels: number): string[] {
  const parent = dirname(directory)
  return levels === 0 || parent === directory ? [] : [parent, ...foldersAbove(parent, levels - 1)]
}

/** Only a folder that this user can read, and that answers in time, is worth offering. So any other is passed over. */
async function firstWithChat(folders: readonly string[], hasChat: (folder: string) => Promise<boolean>) {
  const answers = await Promise.all(
    folders.map((folder) => waitAtMost(NEARBY_WAIT_MS, hasChat(folder)).catch(() => false)),
  )
  return folders.find((_, at) => answers[at])
}

/** Looks at a folder, and writes nothing. Throws a `Refusal` if the folder is missing or cannot be read. */
export function examineFolder(openShare: OpenShare, directory: string): Promise<FolderFindings> {
  return withShare(openShare, directory, async (share) => {
    const [{ files, folders }, hasChat, reach] = await Promise.all([
      share.list([]),
      hasChatIn(share, []),
      reachOf(directory),
    ]).catch(refuse(directory, 'read'))
    const findings = { directory, hasChat, reach, hasOtherFiles: files.length + folders.length > 0 }
    if (hasChat) return findings
    const inside = await firstWithChat(folders.toSorted().slice(0, MAX_FOLDERS_INSIDE), (name) =>
      hasChatIn(share, [name]),
    )
    if (inside !== undefined) return { ...findings, nearby: join(directory, inside) }
    const nearby = await firstWithChat(foldersAbove(directory, LEVELS_ABOVE), (folder) =>
      withShare(openShare, folder, (above) => hasChatIn(above, [])),
    )
    return { ...findings, nearby }
  })
}

/** Throws a `Refusal` unless this user can take part in the folder. If it has no chat yet, this starts one. */
export function prepareFolder(openShare: OpenShare, directory: string): Promise<void> {
  return withShare(openShare, directory, async (share) => {
    const { found } = await readManifest(share).catch(refuse(directory, 'read'))
    const write = async () => {
      const probe = [...(await probeFolder(share)), probeName()]
      await share.create(probe, '')
      await share.remove(probe)
      if (!found) await createManifest(share)
    }
    await write().catch(refuse(directory, 'write to'))
  })
}
