import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { closest, distance } from 'fastest-levenshtein'
import { Refusal } from '../../shared/common/model/errors'
import { appFolder, isPackaged } from '../../shared/node/config/installation'
import { EXIT } from '../lib/exit'
import { readConfig, type Launch } from '../lib/launch'

export const hasDisplay =
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)

/**
 * Refuses config files that cannot be read. A word that is not a command is taken for a config file, so if
 * there is no such file, the refusal suggests the command that was probably meant.
 */
export async function checkConfigFiles(launch: Launch, commands: string[]): Promise<void> {
  const { errors, files } = await readConfig(launch)
  const [word] = launch.files
  if (errors[0] === undefined) return
  if (word === undefined || !/^[a-z]+$/i.test(word) || files.some((path) => path.endsWith(word))) {
    throw new Refusal(errors[0])
  }
  const nearest = closest(word.toLowerCase(), commands)
  const hint =
    distance(word.toLowerCase(), nearest) <= 2 ? `Did you mean "cb ${nearest}"?` : 'See "cb --help".'
  throw new Refusal(`"${word}" is neither a command nor a config file. ${hint}`)
}

export async function openDesktop(argv: string[], launch: Launch, commands: string[]): Promise<void> {
  await checkConfigFiles(launch, commands)
  const args = isPackaged ? argv : [join(appFolder, 'build', 'scripts', 'start.js'), ...argv]
  const child = spawn(process.execPath, args, {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal))
  process.exitCode = await new Promise<number>((resolve) =>
    child.on('exit', (status) => resolve(status ?? EXIT.failed)),
  )
}
