// npm run test:windows [-- rules|wine [ARGUMENTS FOR VITEST]]
import { root } from './lib/folders.js'
import { node24, startHost, windowsNode } from './lib/hosts.js'
import { runInForeground } from './lib/programs.js'
import { ensureBuild } from './lib/project.js'
import { runSuites, vitest } from './lib/runners.js'

await runSuites({
  async rules(args) {
    ensureBuild()
    // Node 24 is the version inside Electron 45, so use it if this machine can fetch it.
    const node =
      (await startHost('the integration tests of the station and cb on Node 24', node24())) ??
      process.execPath
    console.log(`Running under Windows' rules, with ${node}`)
    return runInForeground(node, vitest('windows-rules', args), { cwd: root })
  },
  async wine(args) {
    ensureBuild()
    if (!(await startHost("the tests on Windows' Node", windowsNode()))) return 0
    return runInForeground(process.execPath, vitest('windows', args), { cwd: root })
  },
})
