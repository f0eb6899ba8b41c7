// Where the built program lies. Its entry points and their shared chunks are all in out/node.
import { join } from 'node:path'
import manifest from '../../package.json'
import { helperShare } from './share/helper-share'

export const VERSION: string = manifest.version

export const programFolder = join(__dirname, '..', '..')

export const openShare = helperShare(join(__dirname, 'share-helper.cjs'))
