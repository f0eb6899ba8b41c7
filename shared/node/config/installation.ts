// Where the built program is installed. Its entry points and their shared chunks are all in out/node.
import { dirname, join } from 'node:path'
import manifest from '../../../package.json'
import { helperShare } from '../share/helper-share'

export const VERSION: string = manifest.version

/** The top folder of a checkout, or resources/app.asar in a package. */
export const appFolder = join(__dirname, '..', '..')

export const isPackaged = appFolder.endsWith('.asar')

/** The portable exe for Windows unpacks the app into a temporary folder, starts it there, and deletes it afterwards. */
export const isPortable = Boolean(process.env.PORTABLE_EXECUTABLE_FILE)

/** The folder that holds the `cb` command in a package. */
export const binFolder = join(appFolder, '..', process.platform === 'darwin' ? '.' : '..', 'bin')

function findProgramFolder(): string {
  if (!isPackaged) return appFolder
  // The portable exe and the AppImage unpack themselves into a temporary folder, and say here where they really are.
  const { PORTABLE_EXECUTABLE_DIR, APPIMAGE, APPDIR } = process.env
  if (PORTABLE_EXECUTABLE_DIR) return PORTABLE_EXECUTABLE_DIR
  if (APPIMAGE && APPDIR && process.execPath.startsWith(APPDIR)) return dirname(APPIMAGE)
  return process.platform === 'darwin' ? join(appFolder, '..', '..', '..', '..') : dirname(process.execPath)
}

/** The folder in which the user sees the program, and may put config files. */
export const programFolder = findProgramFolder()

/** Opens a share through the helper process, whose script is installed beside this code. */
export const openShare = helperShare(join(__dirname, 'share-helper.cjs'))
