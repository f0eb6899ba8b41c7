// npm run bench [-- PART...]. docs/performance.md has the parts and their methods.
import { join } from 'node:path'
import { root } from './lib/folders.js'
import { realShares, startHost } from './lib/hosts.js'
import { runScriptWithSummary } from './lib/not-run.js'
import { runInForeground } from './lib/programs.js'
import { ensureBuild } from './lib/project.js'
import { withDisplay } from './lib/runners.js'
import { SetupError } from './lib/script.js'
import { ensureSystem } from './lib/system.js'
import { unpackCommands } from './lib/unpack.js'

const PROGRAM = join(root, 'out/bench/main.js')

/** @param {string} kind */
async function onShare(kind) {
  const onRealShare = await startHost(`the figures for ${kind}`, realShares())
  if (!onRealShare) return 0
  const options = { cwd: root, env: { ...process.env, LIMIT_S: '900' } }
  return runInForeground(onRealShare, [kind, process.execPath, PROGRAM, 'share', kind], options)
}

/** @param {string} part */
const onThisMachine = (part) => runInForeground(process.execPath, [PROGRAM, part], { cwd: root })

/** @type {Record<string, () => Promise<number>>} */
const PARTS = {
  local: () => onThisMachine('local'),
  smb: () => onShare('smb'),
  nfs: () => onShare('nfs'),
  search: () => withDisplay([PROGRAM, 'search']),
  start: () => withDisplay([PROGRAM, 'start']),
  idle: () => withDisplay([PROGRAM, 'idle']),
  window: () => withDisplay([PROGRAM, 'window']),
  voice: () => withDisplay([PROGRAM, 'voice']),
  slow: () => withDisplay([PROGRAM, 'slow']),
  aged: () => withDisplay([PROGRAM, 'aged']),
  crowd: () => onThisMachine('crowd'),
  door: () => onThisMachine('door'),
}

async function buildBench() {
  const { build } = await import('vite')
  const common = /** @type {const} */ ({ configFile: false, logLevel: 'warn' })
  // test/support/root.ts finds the project two folders above itself, so all the output has to lie at that depth too.
  await build({ ...common, root, build: { ssr: 'test/bench/main.ts', outDir: 'out/bench', assetsDir: '' } })
  const outDir = join(root, 'out/bare-app')
  await build({
    ...common,
    root: join(root, 'test/bench/bare-app'),
    base: './',
    build: { outDir, emptyOutDir: true },
  })
}

await runScriptWithSummary(async () => {
  if (process.platform !== 'linux') throw new SetupError('The benchmarks read /proc, so they need Linux.')
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
  ensureBuild()
  ensureSystem({ ps: 'procps' })
  await unpackCommands({ ngircd: 'ngircd' })
  await buildBench()
  for (const name of wanted) {
    const part = PARTS[name]
    if (!part)
      throw new SetupError(`There is no part "${name}": choose from ${Object.keys(PARTS).join(', ')}.`)
    const status = await part()
    if (status !== 0) return status
  }
  return 0
})
