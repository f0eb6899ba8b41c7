// Guesses whether colleagues can reach a folder. It goes by the path alone, so that a dead share cannot hold it up.
import { readFile } from 'node:fs/promises'
import type { Reach } from '../../common/model/folder-choice'

const LOCAL_FILE_SYSTEM = /^(ext\d|xfs|btrfs|zfs|f2fs|tmpfs|overlay|vfat|exfat|ntfs3?|fuseblk|ecryptfs)$/

/** Other letters can be a second disk too, but only the system's drive is known to be one. */
export function reachOnWindows(directory: string, systemDrive = 'C:'): Reach {
  if (directory.startsWith('\\\\')) return 'everywhere'
  return directory.toUpperCase().startsWith(systemDrive.toUpperCase()) ? 'this-pc' : 'drive-letter'
}

/** @param mounts The text of /proc/self/mounts, in which a space is written as \040. */
export function reachOnLinux(directory: string, mounts: string): Reach {
  const unescape = (text: string) =>
    text.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)))
  const innermost = mounts
    .split('\n')
    .map((line) => line.split(' '))
    .flatMap(([, folder, type = '']) => (folder ? { folder: unescape(folder).replace(/\/$/, ''), type } : []))
    .filter(({ folder }) => `${directory}/`.startsWith(`${folder}/`))
    .sort((a, b) => a.folder.length - b.folder.length)
    .at(-1)
  return LOCAL_FILE_SYSTEM.test(innermost?.type ?? '') ? 'this-pc' : 'mounted'
}

export async function reachOf(directory: string): Promise<Reach> {
  if (process.platform === 'win32') return reachOnWindows(directory, process.env.SystemDrive)
  if (process.platform === 'darwin')
    return /^\/(Volumes|Network|net)\//.test(directory) ? 'mounted' : 'this-pc'
  // Without the list of mounts, "mounted" claims the least.
  return readFile('/proc/self/mounts', 'utf8').then(
    (mounts) => reachOnLinux(directory, mounts),
    () => 'mounted',
  )
}
