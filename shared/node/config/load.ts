// Finds the config files, and merges them with the environment and the flags into one set of settings.
import { dirname, join } from 'node:path'
import type { Flags } from '../../common/config/flags'
import { definitionOf } from '../../common/config/keywords'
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
import { isLocked, whyLocked } from './locks'
import { FileSearch, isForbidden, pathFolders, SITE_FILE, systemConfigFolder, USER_FILE } from './search'

/** How the program was started. */
export interface Invocation {
  flags: Flags
  /** Config files named on the command line. */
  files: readonly string[]
  env: NodeJS.ProcessEnv
  cwd: string
  programFolder: string
}

interface ConfigProblem {
  text: string
  /**
   * The problem concerns something that this run asked for by name: a file on the command line, a variable or a flag.
   * A script must not miss such a problem, so `cb` refuses to go on.
   */
  isError: boolean
}

export interface Config {
  profile: string
  settings: Settings
  /** The files that were read, in order. */
  files: string[]
  /** The site's file with its own warnings, for a command that must not act if that file has a mistake. */
  site?: ConfigFile
  /** The folders that are searched for a partytab and a chantab, before the message folder is. */
  tableFolders?: string[]
  /** Everything that is wrong, in the order in which it was found. */
  problems: ConfigProblem[]
  /** The text of every problem, errors included. */
  warnings: string[]
  /** The text of every problem that is an error. */
  errors: string[]
}

/** The part of a `Config` that is filled in while the sources are applied one after another. */
type PartialConfig = Pick<Config, 'profile' | 'settings' | 'problems'>

type FoundFile = ConfigFile & {
  isSite: boolean
  /** For the site's file, the warnings about folders that might have held a file that goes before it. */
  doubts: string[]
}

function warn({ problems }: PartialConfig, text: string): void {
  problems.push({ text, isError: false })
}

function set(settings: Settings, keyword: Keyword, value: Values[Keyword], source: string): void {
  Object.assign(settings, { [keyword]: { value, source } })
}

/** Sets a value unless the site has locked it. Every source except the site's own file goes through here. */
function setUnlessLocked(
  config: PartialConfig,
  keyword: Keyword,
  value: Values[Keyword],
  source: string,
): void {
  const { settings } = config
  if (!isLocked(settings, keyword)) set(settings, keyword, value, source)
  else if (value !== settings[keyword]?.value) warn(config, `${source}: ${whyLocked(settings, keyword)}`)
}

/**
 * @param ownFolders The folders that are meant for our config files. Any other is often closed to the user, as after
 * `su`, and then holds no file that is meant for them.
 */
function describeSkipped(search: FileSearch, ownFolders: readonly string[]): string[] {
  const failed = [...search.failedFolders].filter(
    ([folder, error]) => ownFolders.includes(folder) || !isForbidden(error),
  )
  return [
    ...[...search.silentFolders].map(
      (folder) => `${folder} does not answer, so config files there were not read.`,
    ),
    ...failed.map(([folder, error]) => `Cannot look for config files in ${folder}: ${causeOf(error)}.`),
  ]
}

async function readFiles(
  { files, env, cwd, programFolder }: Invocation,
  config: PartialConfig,
): Promise<FoundFile[]> {
  const search = new FileSearch()
  const onPath = pathFolders(env)
  const site = await search.first(SITE_FILE, [systemConfigFolder(env), programFolder, cwd, ...onPath])
  const ownFolders = [systemConfigFolder(env), programFolder, config.profile]
  const doubts = describeSkipped(search, ownFolders)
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
  for (const text of describeSkipped(search, ownFolders)) warn(config, text)

  const read = []
  for (const path of [...new Set(found), ...named]) {
    try {
      read.push({ ...(await readConfigFile(path, env)), isSite: path === site, doubts })
    } catch (error) {
      const text = `Cannot read the config file ${path}: ${causeOf(error)}.`
      config.problems.push({ text, isError: named.includes(path) })
    }
  }
  return read
}

/**
 * Whoever edits a config file in the message folder can point that file's Directory= elsewhere, to hide where the file
 * is. So every folder that any source names counts as the message folder, and so does any that has a share's manifest.
 */
export async function isInMessageFolder(file: string, directories: readonly string[]): Promise<boolean> {
  // A file that is yet to be made has no real path.
  const real = await realPathOf(file).catch(() => file)
  if (directories.some((directory) => isInside(directory, file) || isInside(directory, real))) return true
  for (let folder = dirname(real); ; folder = dirname(folder)) {
    // A folder that this user cannot look into is not the message folder that they use.
    const hasManifest = await exists(join(folder, MANIFEST_FILE)).catch(() => false)
    if (hasManifest || folder === dirname(folder)) return hasManifest
  }
}

/** @param directories Every folder that some source names as the message folder. */
async function applyFile(
  config: PartialConfig,
  { path, entries, warnings, isSite }: FoundFile,
  directories: readonly string[],
): Promise<void> {
  const { settings } = config
  for (const text of warnings) warn(config, text)
  const isExposed =
    entries.some(({ keyword }) => definitionOf(keyword).sensitive) &&
    (await isInMessageFolder(path, directories))
  for (const { keyword, value, line } of entries) {
    const { sensitive, siteOnly, addsUp, syntax } = definitionOf(keyword)
    const ignore = (reason: string) =>
      warn(config, problemIn(path, { line, cause: `${keyword} was not set. ${reason}` }))
    const earlier = settings[keyword]
    if (sensitive && isExposed)
      ignore('This file is inside the message folder, where anyone can change it: move it out.')
    else if (siteOnly && !isSite) ignore(`It belongs in ${SITE_FILE}.`)
    else if (addsUp && earlier?.source === path) {
      const list = `${String(earlier.value)}, ${String(value)}`
      // A list of words loses its empty items. Other text is kept as it was written.
      set(settings, keyword, syntax === 'word' ? itemsIn(list).join(', ') : list, path)
    } else if (isSite) set(settings, keyword, value, path)
    else setUnlessLocked(config, keyword, value, path)
  }
}

function applyVariablesAndFlags(config: PartialConfig, { flags, env }: Invocation): void {
  const overrides: [Keyword, string, string | undefined][] = [
    ['Handle', 'CBHANDLE', env.CBHANDLE],
    ['Registration', 'CBSERIAL', env.CBSERIAL],
    ['Handle', '-h', flags.handle],
    ['Registration', '-#', flags.serial],
  ]
  for (const [keyword, source, text] of overrides) {
    if (!text) continue
    try {
      setUnlessLocked(config, keyword, definitionOf(keyword).read(unquote(text)), source)
    } catch (error) {
      config.problems.push({ text: `${source}: ${messageOf(error)}`, isError: true })
    }
  }
}

/**
 * Applies the sources in the order that docs/configuration.md gives. A bad file never makes this reject: whatever
 * cannot be used is listed in `problems`.
 */
export async function loadConfig(invocation: Invocation): Promise<Config> {
  const { env, cwd } = invocation
  const profile = profileFolder(env)
  const settings = defaultSettings(localShareFolder(profile), loginHandle(env))
  const config: PartialConfig = { profile, settings, problems: [] }

  const files = await readFiles(invocation, config)
  const directory = env.CBDIRECTORY && typedPath(env.CBDIRECTORY, cwd, env)
  const directories = files
    .flatMap(({ entries }) => entries.filter(({ keyword }) => keyword === 'Directory'))
    .map(({ value }) => String(value))
    .concat(directory || [])

  for (const file of files) await applyFile(config, file, directories)
  if (directory) setUnlessLocked(config, 'Directory', directory, 'CBDIRECTORY')
  applyVariablesAndFlags(config, invocation)

  const site = files.findLast(({ isSite }) => isSite)
  return {
    ...config,
    files: files.map(({ path }) => path),
    site: site && { ...site, warnings: [...site.doubts, ...site.mistakes] },
    tableFolders: [...(site ? [dirname(site.path)] : []), systemConfigFolder(env), invocation.programFolder],
    warnings: config.problems.map(({ text }) => text),
    errors: config.problems.filter(({ isError }) => isError).map(({ text }) => text),
  }
}
