import { codeOf } from '../../../common/model/errors'
import { isDenied, isWholeShareError } from '../../share/share'

/** What a write gives when a folder, a pipe or someone else's new file has the name. */
const IN_THE_WAY = ['EISDIR', 'ENXIO', 'EEXIST']

/** Whether a write failed because of whose the file is, or what has its name. Another name may then work. */
export const isNotOursToWrite = (error: unknown): boolean =>
  (isDenied(error) && codeOf(error) !== 'EROFS') ||
  (!isWholeShareError(error) && IN_THE_WAY.includes(codeOf(error) ?? ''))
