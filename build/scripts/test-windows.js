// npm run test:windows [-- rules|wine [ARGUMENTS FOR VITEST]]
import { node24, startHost, windowsNode } from './lib/hosts.js'
import { ensureBuild } from './lib/project.js'
import { runSuites, vitest } from './lib/runners.js'
import { foreground, root } from './lib/shell.js'

await runSuites({
  async rules(args) {
    ensureBuild()
    // Node 24 is the version inside Electron 45, so use it if this machine can fetch it.
    const node =
      (await startHost('the integration tests of the station and cb on Node 24', node24())) ??
      process.execPath
    console.log(`Running under Windows' rules, with ${node}`)
    return foreground(node, vitest('windows-rules', args), { cwd: root })
  },
  async wine(args) {
    ensureBuild()
    if (!(await startHost("the tests on Windows' Node", windowsNode()))) return 0
    return foreground(process.execPath, vitest('windows', args), { cwd: root })
  },
})
