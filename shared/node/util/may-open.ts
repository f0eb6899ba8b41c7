import { basename } from 'node:path'
import { isDocumentOrMedia } from '../../common/text/file-kinds'
import { markAsForeign } from './foreign-mark'

/**
 * Readies a colleague's file for opening in another program, or says why it may only be shown in its folder. It goes by
 * the name that the file has on the disk, because that name chooses the program.
 */
export async function whyNotOpen(path: string, platform = process.platform): Promise<string | undefined> {
  if (!isDocumentOrMedia(basename(path)))
    return 'CB Radio opens only common documents, pictures, sound and video. Open it yourself only if you trust it.'
  if (!(await markAsForeign(path, platform)))
    return 'This disk cannot mark it as coming from someone else, so it would open without protection.'
  return undefined
}
