import { execFile } from 'node:child_process'
import { readFile, writeFile } from 'node:fs/promises'
import { promisify } from 'node:util'

async function markOnWindows(path: string): Promise<void> {
  const stream = `${path}:Zone.Identifier`
  // A file that is marked already may be read-only by now.
  if (/^ZoneId=[34]\s*$/m.test(await readFile(stream, 'latin1').catch(() => ''))) return
  await writeFile(stream, '[ZoneTransfer]\r\nZoneId=3\r\n')
}

async function markOnMac(path: string): Promise<void> {
  const mark = `0081;${Math.floor(Date.now() / 1000).toString(16)};CB Radio;`
  await promisify(execFile)('/usr/bin/xattr', ['-w', 'com.apple.quarantine', mark, path])
}

/**
 * Marks a file as downloaded, so that the system asks before running it and Office opens it in Protected View. Gives
 * false if the disk cannot hold the mark, as with FAT. Linux has no such mark, so nothing is missing there.
 */
export async function markAsForeign(path: string, platform = process.platform): Promise<boolean> {
  try {
    if (platform === 'win32') await markOnWindows(path)
    if (platform === 'darwin') await markOnMac(path)
    return true
  } catch {
    return false
  }
}
