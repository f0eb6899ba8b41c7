import { ensureBuild } from './lib/project.js'
import { main } from './lib/shell.js'

await main(() => {
  ensureBuild()
  return 0
})
