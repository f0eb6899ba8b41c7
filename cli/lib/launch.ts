import { join } from 'node:path'
import type { Flags } from '../../shared/common/config/flags'
import { definitionOf } from '../../shared/common/config/keywords'
import { Refusal } from '../../shared/common/model/errors'
import { isInMessageFolder, loadConfig, type Config } from '../../shared/node/config/load'
import { programFolder } from '../../shared/node/config/installation'
import { printToStderr } from './output'

/** The flags and config files on the command line that apply to every command. */
export interface Launch {
  flags: Flags
  files: string[]
}

export const readConfig = ({ flags, files }: Launch, moreFiles: string[] = []): Promise<Config> =>
  loadConfig({ flags, files: [...files, ...moreFiles], env: process.env, cwd: process.cwd(), programFolder })

/** Reads the config for a command that depends on it. Warnings are printed, and errors are thrown as a `Refusal`. */
export async function usableConfig(launch: Launch, moreFiles?: string[]): Promise<Config> {
  const config = await readConfig(launch, moreFiles)
  if (config.errors.length > 0) throw new Refusal(config.errors.join(' '))
  config.warnings.forEach(printToStderr)
  return config
}

/**
 * The config for a door, a link or a bot. The program has `name` as its handle. It gets a profile inside `folder`, and
 * so a key of its own.
 */
export async function configForProgram(config: Config, folder: string, name: string): Promise<Config> {
  if (await isInMessageFolder(join(folder, 'profile'), [config.settings.Directory.value]))
    throw new Refusal(
      `${folder} is inside the message folder, where anyone could read its key and change its files. Choose another.`,
    )
  const Handle = { value: String(definitionOf('Handle').read(name)), source: 'its name' }
  return { ...config, profile: join(folder, 'profile'), settings: { ...config.settings, Handle } }
}
