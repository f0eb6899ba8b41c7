// The doctor's check of who can change the files that apply to everyone: the manifest and the channel tables.
import { MANIFEST_FILE, type SharePath } from '../../common/format/share-paths'
import type { Finding } from '../../common/model/findings'
import type { Share } from '../share/share'
import { accessTo, isPermitted } from './folder-access'
import { GROUP_OR_OTHERS_WRITE } from './share-rights'

export const CLOSE_TOP_FIX =
  'Let only an admin own and change the top of the shared folder and the files there: see "The share" in the admin guide.'

const UNLESS_ADMIN = 'which is in order only if you are its admin'

/** How someone who should not could change a file or folder. `isSure` is false if all rests on who this user is. */
export interface Exposure {
  how: string
  isSure: boolean
}

const isRoot = process.getuid?.() === 0

/**
 * The mode says what others may do, but only on Unix, and a mounted Windows share makes it up. So where it shows
 * nothing, this also tries what this user may do.
 */
async function exposureOfOne(share: Share, path: SharePath, isFile: boolean): Promise<Exposure | undefined> {
  const what = isFile
    ? 'change it'
    : path.length === 0
      ? 'make files at the top of the shared folder'
      : `make files in ${path.join('/')}`
  if (process.platform !== 'win32') {
    const [{ uid, mode }, top] = await Promise.all([share.rightsOf(path), share.rightsOf([])])
    if ((mode & GROUP_OR_OTHERS_WRITE) !== 0) return { how: `ordinary users can ${what}`, isSure: true }
    if (uid !== 0 && uid !== top.uid)
      return {
        how: `the user with the id ${uid}, who does not own the shared folder, can ${what}`,
        isSure: true,
      }
  }
  if (isRoot) return undefined
  const canChange = isFile
    ? await isPermitted(share.append(path, ''))
    : (await accessTo(share, path)) === 'open'
  return canChange ? { how: `you can ${what}, ${UNLESS_ADMIN}`, isSure: false } : undefined
}

/** Whoever can write to a folder on the way to a file could have put the file there. */
export async function exposureOf(share: Share, file: SharePath): Promise<Exposure | undefined> {
  const exposures: (Exposure | undefined)[] = []
  for (let length = file.length; length >= 0; length--)
    exposures.push(await exposureOfOne(share, file.slice(0, length), length === file.length))
  return exposures.find((exposure) => exposure?.isSure) ?? exposures.find(Boolean)
}

export async function checkRights(share: Share): Promise<Finding> {
  const check = 'Rights'
  const top = await exposureOfOne(share, [], false)
  if (top) {
    const text = `Files that set rules for everyone are not protected, since ${top.how}.`
    return { check, status: 'warning', text, fix: CLOSE_TOP_FIX }
  }
  const hasManifest = (await share.list([])).files.includes(MANIFEST_FILE)
  const manifest = hasManifest ? await exposureOfOne(share, [MANIFEST_FILE], true) : undefined
  if (!manifest)
    return { check, status: 'ok', text: 'The top of the shared folder is closed to ordinary users.' }
  const text = `A change to ${MANIFEST_FILE} can stop everyone from talking, and ${manifest.how}.`
  return { check, status: 'warning', text, fix: CLOSE_TOP_FIX }
}
