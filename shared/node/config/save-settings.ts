import { isAscii } from 'node:buffer'
import { EOL } from 'node:os'
import { join } from 'node:path'
import { withSetting } from '../../common/config/edit'
import type { Keyword, Values } from '../../common/config/settings'
import { causeOf, ifMissing, Refusal } from '../../common/model/errors'
import { replaceFile, renameDamagedFile, type Warn } from '../util/local-files'
import { realPathOf } from '../util/portable-fs'
import { beforeDosEnd, decodeText, encodeText, evidentEncodingOf, mayBeMisread } from '../util/text-encoding'
import { keepOriginalOf, readTextFile } from '../util/text-file'
import { isZeroed } from './file'
import { findIn, USER_FILE } from './search'

function withChanges(text: string, changes: Partial<Values>): string {
  let edited = beforeDosEnd(text).replaceAll('\0', '')
  for (const [keyword, value] of Object.entries(changes) as [Keyword, Values[Keyword]][])
    edited = withSetting(edited, keyword, value, EOL)
  return edited + text.slice(beforeDosEnd(text).length)
}

/** Gives the new contents of the file. What may have been misread is never written back in place of the original. */
async function editedFile(path: string, changes: Partial<Values>, warn: Warn): Promise<Buffer> {
  const empty = { ...decodeText(Buffer.alloc(0)), bytes: Buffer.alloc(0) }
  let file = await readTextFile(path).catch(ifMissing(empty))
  if (isZeroed(file.text)) {
    await renameDamagedFile(path, warn)
    file = empty
  }
  const { text, encoding, bytes } = file
  if (mayBeMisread(file)) {
    // ASCII is the same in every code page, so the other lines can keep their bytes whichever it is.
    if (!evidentEncodingOf(bytes) && isAscii(Buffer.from(JSON.stringify(changes))))
      return Buffer.from(withChanges(bytes.toString('latin1'), changes), 'latin1')
    const kept = await keepOriginalOf(path)
    warn(
      `The encoding of ${path} was unclear. It was read as ${encoding.name} and saved as UTF-8. The original is kept as ${kept}.`,
    )
    return encodeText(withChanges(text, changes), { name: 'utf-8', bom: true })
  }
  return encodeText(withChanges(text, changes), encoding)
}

/**
 * Changes settings in the profile's CB_USER.CFG, keeping its other lines, its line ends and its encoding.
 * Returns the file's path.
 */
export async function saveUserSettings(
  profile: string,
  changes: Partial<Values>,
  warn: Warn,
): Promise<string> {
  let path = join(profile, USER_FILE)
  try {
    path = (await findIn(profile, USER_FILE)) ?? path
    const contents = await editedFile(path, changes, warn)
    // The file may be a symbolic link into the user's dotfiles, so replace the file that it points to.
    const target = await realPathOf(path).catch(ifMissing(path))
    await replaceFile(target, contents)
    return path
  } catch (error) {
    throw new Refusal(`Cannot save ${path}: ${causeOf(error).replace(/\.$/, '')}.`)
  }
}
