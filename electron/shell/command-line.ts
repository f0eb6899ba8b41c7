import { takeFlags } from '../../shared/common/config/flags'
import type { Invocation } from '../../shared/node/config/load'
import { isPortable, programFolder } from '../../shared/node/config/installation'

export interface CommandLine extends Invocation {
  /** `--tile=left` or `--tile=right` puts the window on that half of the screen. */
  tile?: string
}

/** Where the user started the app. The portable exe does not pass that on, so the exe's own folder is used. */
export const startFolder = (): string => (isPortable ? programFolder : process.cwd())

/** Reads process.argv, since Electron's own view of the command line is lowercased. */
export function readCommandLine(): CommandLine {
  const { flags, rest } = takeFlags(process.argv.slice(1))
  // Any other flag is Chromium's. Outside a package, the first word is the app's own folder.
  const files = rest.filter((argument) => !argument.startsWith('-')).slice(process.defaultApp ? 1 : 0)
  const tile = rest.map((argument) => /^--tile=(left|right)$/.exec(argument)?.[1]).find(Boolean)
  return { flags, files, tile, env: process.env, cwd: startFolder(), programFolder }
}
