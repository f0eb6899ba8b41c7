// Where real Windows answers a file call differently from Linux and from Wine. Each rule names its source: fs.c and
// error.c are in libuv's src/win. A test sets the conditions (the "scene") with `office.setWindows()`, whose comment
// explains each field.
const fs = require('node:fs')
const { basename, dirname, join, sep } = require('node:path')

const { O_CREAT, O_TRUNC, UV_DIRENT_LINK } = fs.constants

const LISTING_MS = 10_000
const MISSING_NAME_MS = 5000
const SCAN_MS = 30

const officeOf = (path) => /^.*Büro #1 \(日本\) \w+/.exec(path)?.[0]
const isInside = (folder, path) => `${path}${sep}`.startsWith(`${folder}${sep}`)
const isOnShare = (path) => officeOf(path) !== undefined && isInside(join(officeOf(path), 'share'), path)

function sceneAt(path) {
  const file = officeOf(path) && join(officeOf(path), 'windows.json')
  return file && fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {}
}

function statsOf(path) {
  try {
    return fs.lstatSync(path)
  } catch {
    return undefined
  }
}

const refuseIf = (condition, code) => (condition ? { code } : undefined)

/**
 * fs__open asks for TRUNCATE_EXISTING with FILE_GENERIC_WRITE. CreateFileW takes that only with GENERIC_WRITE, and
 * otherwise gives ERROR_INVALID_PARAMETER. Wine allows it.
 */
const truncating = {
  answer: ({ name, option }) =>
    refuseIf(name === 'open' && (option & (O_TRUNC | O_CREAT)) === O_TRUNC, 'EINVAL'),
}

/**
 * uv_translate_sys_error has no case for ERROR_BAD_NETPATH, ERROR_BAD_NET_NAME, ERROR_LOGON_FAILURE or
 * ERROR_DISK_QUOTA_EXCEEDED, so each becomes UNKNOWN.
 */
const networkErrors = {
  answer({ path, makes }) {
    const { isNetworkDown, isOverQuota } = isOnShare(path) ? sceneAt(path) : {}
    return refuseIf(isNetworkDown || (isOverQuota && makes), 'UNKNOWN')
  },
}

/**
 * uv_translate_sys_error makes EPERM of ERROR_ACCESS_DENIED. A file in place of a folder on the way gives
 * ERROR_PATH_NOT_FOUND, which is ENOENT; only fs__scandir says ENOTDIR.
 */
const errorCodes = {
  amend: ({ name }, { code }) =>
    refuseIf(code === 'EACCES', 'EPERM') ?? refuseIf(code === 'ENOTDIR' && name !== 'readdir', 'ENOENT'),
}

/** fs__access looks only at the read-only attribute, and not even at that for a folder. */
const accessToFolders = {
  answer({ name, path, makes }) {
    if (name === 'access' && statsOf(path)?.isDirectory()) return { value: undefined }
    return refuseIf(makes && sceneAt(makes).readOnlyFolders?.includes(dirname(makes)), 'EPERM')
  },
}

/**
 * fs__stat_impl_from_path opens the folder itself, which needs a right to it. Reaching what is below it needs no right,
 * since every user has the privilege "Bypass traverse checking".
 */
const closedFolders = {
  answer: ({ path }) => refuseIf(sceneAt(path).closedFolders?.includes(path), 'EPERM'),
}

/** fs__mkdir passes on CreateDirectoryW's ERROR_ACCESS_DENIED for a drive's root, even if `recursive` is set. */
const driveRoots = {
  answer: ({ name, path }) => refuseIf(name === 'mkdir' && sceneAt(path).drives?.includes(path), 'EPERM'),
}

/**
 * fs__realpath uses GetFinalPathNameByHandleW. RAM disks and some other virtual drives answer that with
 * ERROR_INVALID_FUNCTION, which error.c makes EISDIR. Of Node's three forms, only the promise goes through it.
 */
const virtualDrives = {
  answer: ({ name, path, isPromised }) =>
    refuseIf(name === 'realpath' && isPromised && sceneAt(path).isOnRamDisk, 'EISDIR'),
}

/** True for the files that the test names, and for any file just written, which a virus scanner opens for a moment. */
function isOpenElsewhere(path) {
  const stats = officeOf(path) && statsOf(path)
  if (!stats?.isFile()) return false
  const age = performance.timeOrigin + performance.now() - stats.mtimeMs
  if (stats.size > 0 && Math.abs(age) < SCAN_MS) return true
  const { openElsewhere, openForMs = Infinity } = sceneAt(path)
  return openElsewhere !== undefined && new RegExp(openElsewhere).test(path) && age < openForMs
}

/**
 * fs__rename (MoveFileExW) and fs__unlink_rmdir open the file with DELETE. Unless every program that has the file open
 * allows that, and few do, the call gets ERROR_SHARING_VIOLATION, which is EBUSY. Renaming over an open file
 * gives ERROR_ACCESS_DENIED.
 */
const filesInUse = {
  answer: ({ name, makes, removes }) =>
    refuseIf(removes && isOpenElsewhere(removes), 'EBUSY') ??
    refuseIf(name === 'rename' && isOpenElsewhere(makes), 'EPERM'),
}

/**
 * fs__scandir reports every reparse point as a symbolic link, while fs__stat_impl tells real ones from the rest.
 * Windows Server's deduplication turns old files into reparse points. Here every file counts as old, except the
 * markers, which are empty.
 */
const deduplicatedFiles = {
  amend({ name, path, option }, { value }) {
    if (name !== 'readdir' || !option?.withFileTypes || !value) return undefined
    if (!isOnShare(path) || basename(path) === 'on-air') return undefined
    const asLink = (entry) => new fs.Dirent(entry.name, UV_DIRENT_LINK, path)
    return { value: value.map((entry) => (entry.isFile() ? asLink(entry) : entry)) }
  },
}

/** The SMB client's caches, by path. Each process stands for one PC, and so has caches of its own. */
const remembered = { listings: new Map(), missing: new Map() }
const recall = (cache, path, ms) =>
  performance.now() - cache.get(path)?.at < ms ? cache.get(path) : undefined

/**
 * The SMB client remembers a listing for 10 seconds and a missing name for 5, unless this PC makes the change itself.
 * Source: DirectoryCacheLifetime and FileNotFoundCacheLifetime in Microsoft's "SMB2 Client Redirector Caches
 * Explained".
 */
const clientCaches = {
  answer({ name, path, option, makes, removes }) {
    if (!isOnShare(path) || makes || removes) return undefined
    if (recall(remembered.missing, path, MISSING_NAME_MS)) return { code: 'ENOENT' }
    const listing = name === 'readdir' && option?.withFileTypes
    return listing ? recall(remembered.listings, path, LISTING_MS) : undefined
  },
  amend({ name, path, option, makes, removes }, { value, code }) {
    if (!isOnShare(path)) return
    const at = performance.now()
    for (const changed of [makes, removes].filter(Boolean)) {
      remembered.listings.delete(dirname(changed))
      remembered.missing.delete(changed)
    }
    if (makes || removes) return
    if (code === 'ENOENT') remembered.missing.set(path, { at })
    if (name === 'readdir' && option?.withFileTypes && value) remembered.listings.set(path, { at, value })
  },
}

exports.LISTING_MS = LISTING_MS

exports.RULES = [
  truncating,
  networkErrors,
  errorCodes,
  accessToFolders,
  closedFolders,
  driveRoots,
  virtualDrives,
  filesInUse,
  deduplicatedFiles,
  clientCaches,
]
