import { homedir, userInfo } from 'node:os'
import { join, resolve } from 'node:path'
import { toHandle } from '../../common/model/handles'

/** Where one user's keys, settings and outbox live. */
export function profileFolder(env: NodeJS.ProcessEnv): string {
  if (env.CBHOME) return resolve(env.CBHOME)
  // AppData\Local is used because offices redirect Roaming to a file server, and the outbox must work without
  // a server.
  if (process.platform === 'win32')
    return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'CB Radio')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'CB Radio')
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'cb-radio')
}

/** The local folder that serves as the share until a shared folder is chosen. */
export const localShareFolder = (profile: string): string => join(profile, 'local-share')

export function loginHandle(env: NodeJS.ProcessEnv): string {
  try {
    return toHandle(userInfo().username)
  } catch {
    // Containers often run as a user id that has no name.
    return toHandle(env.USER ?? env.USERNAME ?? '')
  }
}
