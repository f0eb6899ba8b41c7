// An office in a temporary folder: one share, a profile for each person, and real `cb` processes.
import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  chownSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import spawn from 'cross-spawn'
import { ROOT } from './root'

export { ROOT }

export const CB = join(ROOT, 'out/node/cb.cjs')

export const jsonLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line))

export const textsOf = (lines) => lines.map(({ text }) => text)

export const numbered = (count, word = 'line') =>
  Array.from({ length: count }, (_, index) => `${word} ${index + 1}`)

const preload = (path) => `--require ${JSON.stringify(path)}`

/** Merges sets of environment variables. Their NODE_OPTIONS are joined, so that every set keeps its preloaded file. */
export const together = (...envs) => ({
  ...Object.assign({}, ...envs),
  NODE_OPTIONS: envs.flatMap(({ NODE_OPTIONS }) => NODE_OPTIONS ?? []).join(' ') || undefined,
})

const RULES_FOLDER = 'test/support/windows-rules'

/** The environment for a Node program, or the app, whose file calls should behave as on real Windows. */
export const WINDOWS_RULES = { NODE_OPTIONS: preload(join(ROOT, RULES_FOLDER, 'preload.cjs')) }

/** The environment for a program that a test is going to `interrupt`. */
export const INTERRUPTIBLE =
  process.platform === 'win32'
    ? { NODE_OPTIONS: preload(join(ROOT, 'test/support/interrupt-at-end.cjs')) }
    : {}

/** On Windows every signal is a hard kill, so there the end of the program's input stands in for Ctrl-C. */
export function interrupt({ child }, signal = 'SIGINT') {
  if (process.platform === 'win32' && signal !== 'SIGKILL') child.stdin.end()
  else child.kill(signal)
}

/** Node 22 on Windows copies nothing to a path that is not ASCII, unless it is given a filter. */
export const copyFolder = (from, to) => cpSync(from, to, { recursive: true, filter: () => true })

/**
 * A killed program's helper may still finish a write. When that gets in the way, `rm` lists the folder again, whereas
 * `rmSync` only repeats the call that failed.
 */
const removeFolder = (folder) => rm(folder, { recursive: true, force: true, maxRetries: 5 })

/** Gives the environment for a Node program whose clock is wrong by this many hours. */
export const wrongClock = (hours) => ({
  NODE_OPTIONS: preload(join(ROOT, 'test/support/wrong-clock.cjs')),
  WRONG_CLOCK_MS: String(hours * 3_600_000),
})

/** Options that put cb on another folder than the office's share. */
export const on = (directory, options = {}) => ({ ...options, env: { CBDIRECTORY: directory } })

export class Office {
  // Spaces, # and letters outside ASCII in a path have broken other programs, so every test runs in such a path.
  folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'Büro #1 (日本) ')))
  share = join(this.folder, 'share')
  cleanUps = []

  constructor() {
    mkdirSync(this.share)
  }

  path = (...names) => join(this.folder, ...names)

  /**
   * Gives a temporary folder with a plain name. npm needs one, since it reads a # in a path as the start of a revision.
   */
  plainFolder() {
    if (!this.plain) this.cleanUps.push(() => removeFolder(this.plain))
    return (this.plain ??= mkdtempSync(join(tmpdir(), 'cb-')))
  }

  /** Gives the path of a person's profile. `who` may be a handle that is not a legal file name. */
  profile = (who) => this.path('profiles', who.replace(/[^A-Za-z]/g, '_') + '.profile')

  write(name, content, mode = undefined) {
    const path = name.startsWith(this.folder) ? name : this.path(name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content, { mode })
    return path
  }

  /** Gives the environment for a person's programs. A value of undefined in `overrides` removes that variable. */
  env(who, overrides = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(CB[A-Z]|ELECTRON_RUN)/.test(name))
    const own = { CBDIRECTORY: this.share, CBHOME: this.profile(who), CBHANDLE: who, ...overrides }
    return Object.fromEntries(
      Object.entries(together(Object.fromEntries(inherited), own)).filter(([, value]) => value !== undefined),
    )
  }

  /** Starts the built cb as `who`, and collects its output. The option `program` runs another command in its place. */
  start(who, args, { env = {}, cwd = this.folder, program = [process.execPath, CB], ...options } = {}) {
    const child = spawn(program[0], [...program.slice(1), ...args], {
      env: this.env(who, env),
      cwd,
      ...options,
    })
    const run = {
      child,
      stdout: '',
      stderr: '',
      ended: once(child, 'close'),
      lines: () => jsonLines(run.stdout),
    }
    child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text))
    child.stderr.setEncoding('utf8').on('data', (text) => (run.stderr += text))
    child.stdin.on('error', () => {})
    this.cleanUps.push(() => (child.kill('SIGKILL'), run.ended))
    return run
  }

  /** Runs cb to its end, and gives its output and exit status. */
  async cb(who, args, { input = undefined, ...options } = {}) {
    const run = this.start(who, args, options)
    run.child.stdin.end(input)
    const [status] = await run.ended
    return { ...run, status }
  }

  /** Says each of `lines`, and fails unless they all reached the share. */
  async say(who, lines, args = [], options = {}) {
    const { status, stderr } = await this.cb(who, ['say', ...args], {
      ...options,
      input: [lines].flat().join('\n'),
    })
    if (status !== 0) throw new Error(`cb say gave ${status}: ${stderr}`)
  }

  async history(args = [], options = {}) {
    return (await this.cb('Historian', ['history', '--json', ...args], options)).lines()
  }

  async listen(who, args = ['--json'], options = {}) {
    const run = this.start(who, ['listen', ...args], options)
    while (!run.stderr.includes('listening\n')) {
      await Promise.race([once(run.child.stderr, 'data'), run.ended])
      if (run.child.exitCode !== null) throw new Error(`cb listen ended: ${run.stderr}`)
    }
    return run
  }

  /** Options that run cb as another Unix user, from a copy that they can read. It needs root. */
  asUser(who, uid, { NODE_OPTIONS: preloads = '' } = process.env) {
    for (const folder of ['out/node', RULES_FOLDER])
      copyFolder(join(ROOT, folder), this.path('program', folder))
    // The Node that runs this test may be in root's cache, which other users cannot read, so prefer the one that runs
    // npm.
    const node = process.env.npm_node_execpath ?? process.execPath
    const options = `NODE_OPTIONS=${preloads.replaceAll(ROOT, this.path('program/'))}`
    mkdirSync(this.profile(who), { recursive: true })
    execFileSync('chmod', ['-R', 'a+rX', this.path('program')])
    execFileSync('chmod', ['a+rX', this.folder, this.path('profiles')])
    chownSync(this.profile(who), uid, uid)
    return {
      program: ['/usr/bin/env', options, node, this.path('program/out/node/cb.cjs')],
      uid,
      gid: uid,
    }
  }

  /**
   * Sets the conditions that programs under WINDOWS_RULES meet. Any field may be left out:
   * - `isNetworkDown` and `isOverQuota` are about the share, and `isOnRamDisk` is about the whole office.
   * - `readOnlyFolders` take no new files, `closedFolders` can only be passed through, and `drives` are roots.
   * - `openElsewhere` is a pattern for files that another program has open, until `openForMs` after their last change.
   */
  setWindows(scene) {
    renameSync(this.write('windows.tmp', JSON.stringify(scene)), this.path('windows.json'))
  }

  /** Makes a folder a disk of its own, which can be filled or made read-only. It needs the right to mount. */
  mountDisk(folder = this.share, options = 'size=2m') {
    mkdirSync(folder, { recursive: true })
    execFileSync('mount', ['-t', 'tmpfs', '-o', options, 'tmpfs', folder])
    this.cleanUps.push(() => spawnSync('umount', ['-l', folder]))
  }

  /** Fills the disk that holds `folder`, and gives a function that frees the space again. */
  fillDisk(folder) {
    const path = join(folder, 'ballast')
    try {
      writeFileSync(path, Buffer.alloc(64 * 1024 * 1024))
    } catch (error) {
      if (error.code === 'ENOSPC') return () => rmSync(path)
      throw error
    }
    throw new Error(`${folder} did not fill up.`)
  }

  files(folder = this.share) {
    return readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .sort()
  }

  messageFiles = () => this.files().filter((path) => path.endsWith('.jsonl'))

  attachedFiles = () => this.files().filter((path) => /[\\/]files[\\/]/.test(path))

  /** Gives the text of all the files in a folder, so that a test can check that a secret is not among it. */
  everythingIn(folder = this.share, names = /./, triesLeft = 20) {
    try {
      return (
        this.files(folder)
          // On Windows a running station's lock file cannot be read. It is empty, so leaving it out loses nothing.
          .filter((path) => names.test(path) && !path.endsWith('.lock'))
          // Our code cache and Chromium's have only the program's own words, and "secret" is one of them.
          .filter((path) => !/[\\/](code-cache|Code Cache)[\\/]/.test(path))
          .map((path) => readFileSync(path, 'utf8'))
          .join('\n')
      )
    } catch (error) {
      // A running station may have renamed a file since the listing. Looking again leaves nothing out.
      if (error.code !== 'ENOENT' || triesLeft === 0) throw error
      return this.everythingIn(folder, names, triesLeft - 1)
    }
  }

  async close() {
    for (const cleanUp of this.cleanUps.reverse()) await cleanUp()
    await removeFolder(this.folder)
  }
}
