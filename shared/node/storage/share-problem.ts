import { causeOf, codeOf } from '../../common/model/errors'
import { isForeignPath } from '../config/paths'

const ALLOW_ON_MACOS =
  'Allow Network Volumes for CB Radio, or for your terminal, in System Settings › Privacy & Security › Files and Folders.'

/** Words a failed read or write of the share for the user, with a remedy where there is one. */
export function shareProblem(directory: string, verb: 'read' | 'write to', error: unknown): string {
  const problem = `Cannot ${verb} the shared folder ${directory}: ${causeOf(error)}.`
  // On macOS a folder's own permissions give EACCES, so EPERM means that the privacy settings forbid it.
  if (process.platform === 'darwin' && codeOf(error) === 'EPERM') return `${problem} ${ALLOW_ON_MACOS}`
  if (codeOf(error) !== 'ENOENT') return problem
  const hint = isForeignPath(directory)
    ? ' This PC cannot open such a path: mount the share, and give the path where it is mounted.'
    : ''
  return `The shared folder ${directory} does not exist, or its drive is not connected.${hint}`
}
