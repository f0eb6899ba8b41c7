// npm run dist [-- [--stand-in] TARGET...]
import { cpSync, rmSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import config from '../electron-builder.js'
import { root } from './lib/folders.js'
import { ensureBuild } from './lib/project.js'
import { officialRuntime } from './lib/runtime.js'
import { printNotice, runScript, SetupError } from './lib/script.js'
import { ensureStandIn, STAND_IN_VERSION } from './lib/stand-in.js'
import { ensureSystem, pathOfCommand } from './lib/system.js'
import { TARGETS, UNPACKED } from './lib/targets.js'

/** 7-Zip's command is 7zz on Debian 12, and 7za or 7z on Debian 13. */
const find7zip = () => ['7zz', '7za', '7z'].map(pathOfCommand).find(Boolean)

/** Gives the settings that package the stand-in Electron. The file's name says so, so that nobody takes it for a release. */
async function withStandIn() {
  const [source, electronDist] = [dirname(await ensureStandIn()), join(root, 'dist/stand-in')]
  rmSync(electronDist, { recursive: true, force: true })
  cpSync(source, electronDist, { recursive: true, filter: (path) => path !== join(source, 'resources/app') })
  return {
    electronDist,
    electronVersion: STAND_IN_VERSION,
    artifactName: 'CB-Radio-${version}-stand-in.${ext}',
  }
}

/**
 * @param {string} system
 * @param {string} target
 * @param {object} settings
 */
async function buildOne(system, target, settings) {
  const { build } = await import('electron-builder')
  if (target === 'tar.gz') {
    // Without a 7-Zip on this machine, electron-builder would download one.
    if (!find7zip()) ensureSystem({ '7zz': '7zip' })
    process.env.ELECTRON_BUILDER_7ZIP_PATH ??= find7zip()
  }
  // At the default level of 9, gzip takes minutes to save a few percent.
  process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL = target === 'tar.gz' ? '3' : '7'
  const files = await build({
    projectDir: root,
    [system]: [target],
    config: { ...structuredClone(config), ...settings },
  })
  return files.filter((path) => !path.endsWith('.blockmap')).map((path) => relative(root, path))
}

await runScript(async () => {
  const wanted = process.argv.slice(2).filter((word) => word !== '--stand-in')
  const useStandIn = process.argv.includes('--stand-in')
  const chosen =
    wanted.length > 0 ? [...TARGETS, ...UNPACKED].filter(({ target }) => wanted.includes(target)) : TARGETS
  if (chosen.length < wanted.length)
    throw new SetupError(
      `There is no such target. Choose from: dir, ${TARGETS.map(({ target }) => target).join(', ')}.`,
    )
  ensureBuild()
  const settings = useStandIn ? await withStandIn() : officialRuntime() && {}

  const report = []
  let built = 0
  for (const { key, platform, name, target, request } of chosen) {
    try {
      if (platform !== process.platform) {
        report.push(`NOT BUILT  ${target}: it is built on ${name}.`)
        continue
      }
      if (!settings)
        throw new Error(
          'Electron could not be downloaded. To try packaging all the same: npm run dist -- --stand-in',
        )
      report.push(
        `built      ${target}: ${(await buildOne(key, request, settings)).join(', ') || 'in dist/'}`,
      )
      built++
    } catch (error) {
      report.push(
        `NOT BUILT  ${target}: ${String(error instanceof Error ? error.message : error).split('\n')[0] ?? ''}`,
      )
    }
  }
  rmSync(join(root, 'dist/stand-in'), { recursive: true, force: true })
  console.log(`\n${report.join('\n')}`)
  if (useStandIn)
    printNotice(
      `These packages contain Electron ${STAND_IN_VERSION}, which gets no security fixes. Do not hand them out.`,
    )
  // With no target named, one package is a success. Otherwise every target that was named has to be built.
  return built === 0 || (wanted.length > 0 && built < chosen.length) ? 1 : 0
})
