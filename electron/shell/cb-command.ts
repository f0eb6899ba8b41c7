import { spawnSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { binFolder, isPackaged } from '../../shared/node/config/installation'

/** An AppImage is one file with no bin folder to reach, so "CB-Radio.AppImage cb say hello" works. Gives the exit status. */
export function runAsCb(): number | undefined {
  const [word, ...args] = process.argv
    .slice(1)
    .filter((argument, at) => at > 0 || argument !== '--no-sandbox')
  if (!isPackaged || word !== 'cb') return undefined
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  return (
    spawnSync(process.execPath, [join(__dirname, 'cb.cjs'), ...args], { env, stdio: 'inherit' }).status ?? 1
  )
}

/** So that File › DOS has the command, in a portable copy too. */
export function putCbOnPath(): void {
  if (isPackaged) process.env.PATH = [process.env.PATH, binFolder].filter(Boolean).join(delimiter)
}
