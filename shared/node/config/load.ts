import { dirname, join } from 'node:path'
import type { Flags } from '../../common/config/flags'
import { ruleFor } from '../../common/config/keywords'
import {
  defaultSettings,
  itemsIn,
  type Keyword,
  type Settings,
  type Values,
} from '../../common/config/settings'
import { causeOf, messageOf } from '../../common/model/errors'
import { MANIFEST_FILE } from '../../common/format/share-paths'
import { exists, realPathOf } from '../util/portable-fs'
import { localShareFolder, loginHandle, profileFolder } from '../profile/profile-folder'
import { problemIn, readConfigFile, type ConfigFile } from './file'
import { isInside, resolvePath, typedPath, unquote } from './paths'
import { isLocked, whyLocked } from './policy'
import { FileSearch, pathFolders, SITE_FILE, systemConfigFolder, USER_FILE } from './search'

/** How the program was started. */
export interface Invocation {
  flags: Flags
  /** Config files named on the command line. */
  files: readonly string[]
  env: NodeJS.ProcessEnv
  cwd: string
  programFolder: string
}

export interface Config {
  profile: string
  settings: Settings
  /** The files that were read, in order. */
  files: string[]
  /** The site's own file, for what must not act on a guess. */
  site?: ConfigFile
  /** Where a partytab and a chantab are looked for, before the message folder. */
  tableFolders?: string[]
  warnings: string[]
  /** Those of the warnings that concern what was asked for by name on this run, and that a script must not miss. */
  errors: string[]
}

function set(settings: Settings, keyword: Keyword, value: Values[Keyword], source: string): void {
  Object.assign(settings, { [keyword]: { value, source } })
}

/** For every source but the site's file. */
function override(
  { settings, warnings }: Config,
  keyword: Keyword,
  value: Values[Keyword],
  source: string,
): void {
  if (!isLocked(settings, keyword)) set(settings, keyword, value, source)
  else if (value !== settings[keyword]?.value) warnings.push(`${source}: ${whyLocked(settings, keyword)}`)
}

async function readFiles(
  { files, env, cwd, programFolder }: Invocation,
  config: Config,
): Promise<(ConfigFile & { isSite: boolean })[]> {
  const search = new FileSearch()
  const onPath = pathFolders(env)
  const site = await search.first(SITE_FILE, [systemConfigFolder(env), programFolder, cwd, ...onPath])
  const found = [
    site,
    await search.first(USER_FILE, [cwd, programFolder, ...onPath]),
    await search.first(USER_FILE, [config.profile]),
  ].filter((path) => path !== undefined)
  const named: string[] = []
  for (const name of files) {
    const onSearchPath = /[\\/]/.test(name) ? undefined : await search.first(name, [cwd, ...onPath])
    named.push(onSearchPath ?? resolvePath(cwd, name))
  }
  for (const folder of search.silentFolders) {
    config.warnings.push(`${folder} does not answer, so config files there were not read.`)
  }

  const read = []
  for (const path of [...new Set(found), ...named]) {
    try {
      read.push({ ...(await readConfigFile(path, env)), isSite: path === site })
    } catch (error) {
      const problem = `Cannot read the config file ${path}: ${causeOf(error)}.`
      config.warnings.push(problem)
      if (named.includes(path)) config.errors.push(problem)
    }
  }
  return read
}

/**
 * Whoever edits a file in the message folder can point its own Directory= elsewhere. So every folder that any
 * source names counts, and so does any folder that has the share's manifest.
 */
export async function isInMessageFolder(file: string, directories: readonly string[]): Promise<boolean> {
  const real = await realPathOf(file).catch(() => file)
  if (directories.some((directory) => isInside(directory, file) || isInside(directory, real))) return true
  for (let folder = dirname(real); ; folder = dirname(folder)) {
    const hasManifest = await exists(join(folder, MANIFEST_FILE))
    if (hasManifest || folder === dirname(folder)) return hasManifest
  }
}

function applyOverrides({ flags, env }: Invocation, config: Config): void {
  const overrides: [Keyword, string, string | undefined][] = [
    ['Handle', 'CBHANDLE', env.CBHANDLE],
    ['Registration', 'CBSERIAL', env.CBSERIAL],
    ['Handle', '-h', flags.handle],
    ['Registration', '-#', flags.serial],
  ]
  for (const [keyword, source, text] of overrides) {
    if (!text) continue
    try {
      override(config, keyword, ruleFor(keyword).read(unquote(text)), source)
    } catch (error) {
      const problem = `${source}: ${messageOf(error)}`
      config.warnings.push(problem)
      config.errors.push(problem)
    }
  }
}

/** docs/configuration.md gives the order. Never rejects for a bad file: what cannot be used becomes a warning. */
export async function loadConfig(invocation: Invocation): Promise<Config> {
  const { env, cwd } = invocation
  const profile = profileFolder(env)
  const settings = defaultSettings(localShareFolder(profile), loginHandle(env))
  const config: Config = { profile, settings, files: [], warnings: [], errors: [] }

  const files = await readFiles(invocation, config)
  const directory = env.CBDIRECTORY && typedPath(env.CBDIRECTORY, cwd, env)
  const directories = files
    .flatMap(({ entries }) => entries.filter(({ keyword }) => keyword === 'Directory'))
    .map(({ value }) => String(value))
    .concat(directory || [])

  for (const { path, entries, warnings, isSite } of files) {
    config.files.push(path)
    if (isSite) config.site = { path, entries, warnings }
    config.warnings.push(...warnings)
    const isExposed =
      entries.some(({ keyword }) => ruleFor(keyword).local) && (await isInMessageFolder(path, directories))
    for (const { keyword, value, line } of entries) {
      if (isExposed && ruleFor(keyword).local) {
        const cause = `${keyword} was not set. This file is inside the message folder, where anyone can change it: move it out.`
        config.warnings.push(problemIn(path, { line, cause }))
      } else if (isSite && (keyword === 'Lock' || keyword === 'Leaders'))
        set(settings, keyword, itemsIn(`${settings[keyword].value},${String(value)}`).join(', '), path)
      else if (keyword === 'Link' && settings.Link.source === path)
        set(settings, keyword, `${settings.Link.value}, ${String(value)}`, path)
      else if (isSite) set(settings, keyword, value, path)
      else if (ruleFor(keyword).site) {
        config.warnings.push(
          problemIn(path, { line, cause: `${keyword} was not set. It belongs in ${SITE_FILE}.` }),
        )
      } else override(config, keyword, value, path)
    }
  }
  if (directory) override(config, 'Directory', directory, 'CBDIRECTORY')
  applyOverrides(invocation, config)
  const beside = config.site ? [dirname(config.site.path)] : []
  config.tableFolders = [...beside, systemConfigFolder(env), invocation.programFolder]
  return config
}
