// npm run test:windows [-- ARGUMENTS FOR VITEST]
import { canHost, WINDOWS_NODE } from './lib/hosts.js'
import { ensureBuild } from './lib/project.js'
import { vitest } from './lib/runners.js'
import { foreground, main, root } from './lib/shell.js'

await main(() => {
  ensureBuild()
  if (!canHost("the tests on Windows' Node", WINDOWS_NODE, ['-e', '0'])) return 0
  return foreground(process.execPath, vitest('windows', process.argv.slice(2)), { cwd: root })
})
