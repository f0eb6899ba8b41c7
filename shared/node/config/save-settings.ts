import { EOL } from 'node:os'
import { join } from 'node:path'
import { withSetting } from '../../common/config/edit'
import type { Keyword, Values } from '../../common/config/settings'
import { causeOf, ifMissing, Refusal } from '../../common/model/errors'
import { replaceFile, renameDamagedFile, type Warn } from '../util/local-files'
import { realPathOf } from '../util/portable-fs'
import { beforeDosEnd, encodeText, UTF8 } from '../util/text-encoding'
import { readTextFile } from '../util/text-file'
import { isZeroed } from './file'
import { findIn, USER_FILE } from './search'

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
    let { text, encoding } = await readTextFile(path).catch(ifMissing({ text: '', encoding: UTF8 }))
    if (isZeroed(text)) {
      await renameDamagedFile(path, warn)
      ;[text, encoding] = ['', UTF8]
    }
    let edited = beforeDosEnd(text).replaceAll('\0', '')
    for (const [keyword, value] of Object.entries(changes) as [Keyword, Values[Keyword]][]) {
      edited = withSetting(edited, keyword, value, EOL)
    }
    // The file may be a symbolic link into the user's dotfiles, so replace the file that it points to.
    const target = await realPathOf(path).catch(ifMissing(path))
    await replaceFile(target, encodeText(edited + text.slice(beforeDosEnd(text).length), encoding))
    return path
  } catch (error) {
    throw new Refusal(`Cannot save ${path}: ${causeOf(error).replace(/\.$/, '')}.`)
  }
}
