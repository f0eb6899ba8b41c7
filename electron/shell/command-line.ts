import { takeFlags } from '../../shared/common/config/flags'
import type { Invocation } from '../../shared/node/config/load'
import { isPortable, programFolder } from '../../shared/node/config/installation'

/** Where the user started the app. The portable exe does not pass that on, so the exe's own folder is used. */
export const startFolder = (): string => (isPortable ? programFolder : process.cwd())

/** Reads process.argv, since Electron's own view of the command line is lowercased. */
export function readCommandLine(): Invocation {
  const { flags, rest } = takeFlags(process.argv.slice(1))
  // Any other flag is Chromium's. Outside a package, the first word is the app's own folder.
  const files = rest.filter((argument) => !argument.startsWith('-')).slice(process.defaultApp ? 1 : 0)
  return { flags, files, env: process.env, cwd: startFolder(), programFolder }
}
