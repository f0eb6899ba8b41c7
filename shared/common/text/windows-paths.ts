// Reads a path that a colleague has written. It goes by the text alone, so that nothing is touched.
import { DEVICE_NAME } from './file-names'

export interface WindowsPath {
  /** With backslashes, and with no "." or ".." left in it. Only this form may be handed to the system. */
  path: string
  /** The server that the path names, with any WebDAV suffix such as "@SSL@443". A drive letter names none. */
  server?: string
  /** The path is a whole drive or share, so no folder holds it. */
  isRoot: boolean
}

const DRIVE = /^([a-z]:)(?:\\|$)(.*)$/is
const SHARE = /^\\\\([\p{L}\p{N}_][\p{L}\p{M}\p{N}_.$-]*(?:@ssl)?(?:@\d+)?)\\+([^\\]+)(.*)$/isu

/** These lead to a server's services, and not to files. */
const SERVICE_SHARE = /^(pipe|mailslot|ipc\$)$/i

const ILLEGAL_CHARACTER = /[<>:"|?*\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/u

/** The file manager hands a folder with such a name to the component that the name asks for. */
const CLASS_ID = /\.\{.*\}$/

const isPlainName = (name: string): boolean =>
  name !== '' && ![ILLEGAL_CHARACTER, DEVICE_NAME, CLASS_ID].some((pattern) => pattern.test(name))

/** Windows ignores dots and spaces at the end of a name. */
const trimmed = (name: string): string => name.replace(/(?<![. ])[. ]+$/, '')

/** As in Windows, ".." never leads above the root. */
function below(root: string, rest: string): WindowsPath | undefined {
  const names: string[] = []
  for (const name of rest.split('\\')) {
    if (name === '..') names.pop()
    else if (name !== '' && name !== '.') names.push(trimmed(name))
  }
  if (!names.every(isPlainName)) return undefined
  return { path: `${root}\\${names.join('\\')}`, isRoot: names.length === 0 }
}

/** Gives undefined for anything but a file or folder on a drive or a share, such as a device or a relative path. */
export function parseWindowsPath(text: string): WindowsPath | undefined {
  const plain = text
    .replaceAll('/', '\\')
    .replace(/^\\\\\?\\UNC\\/i, '\\\\')
    .replace(/^\\\\\?\\(?=[a-z]:\\)/i, '')
  const [, drive, onDrive = ''] = DRIVE.exec(plain) ?? []
  if (drive !== undefined) return below(drive, onDrive)

  const [, server, writtenShare = '', onShare = ''] = SHARE.exec(plain) ?? []
  const share = trimmed(writtenShare)
  if (server === undefined || !isPlainName(share) || SERVICE_SHARE.test(share)) return undefined
  const parsed = below(`\\\\${server}\\${share}`, onShare)
  // Only A to Z are made small. Unicode would make some other letters the same as those.
  return parsed && { ...parsed, server: server.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) }
}
