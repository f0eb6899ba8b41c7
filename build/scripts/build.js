// npm run build. Builds into out/, unless the build there is up to date.
import { ensureBuild } from './lib/project.js'
import { runScript } from './lib/script.js'

await runScript(() => {
  ensureBuild()
  return 0
})
