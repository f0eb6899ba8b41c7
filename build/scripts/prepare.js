// npm runs this before it packs the project, and when it installs it from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'
import { inNodeModules, root } from './lib/folders.js'
import { build, ensurePackages } from './lib/project.js'
import { runScript } from './lib/script.js'

/**
 * To install from git, npm clones the project and runs "npm install" there. With -g that inner run is global too, and
 * leaves a symbolic link to the clone where the package is to go. npm would unpack the package through that link and
 * then delete the clone, so this replaces the link with an empty folder.
 */
function removeSymlinkToClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerRun } = process.env
  if (prefix === undefined || isInnerRun || !/[\\/]git-clone[^\\/]*$/.test(root)) return
  const path = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'cb-radio')
  if (!existsSync(path) || !lstatSync(path).isSymbolicLink() || realpathSync(path) !== realpathSync(root))
    return
  unlinkSync(path)
  mkdirSync(path)
}

await runScript(() => {
  if (!existsSync(inNodeModules('electron-vite'))) ensurePackages()
  build()
  removeSymlinkToClone()
  return 0
})
