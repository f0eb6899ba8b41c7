// Reads the tables, and what their strings name. Anything in the message folder goes through the helper.
import { stat } from 'node:fs/promises'
import { dirname, join, relative, sep } from 'node:path'
import { causeOf, Refusal } from '../../../common/model/errors'
import type { ChannelOption } from '../../../common/rules/options'
import { showControls, splitLines } from '../../../common/text/text'
import { problemIn } from '../file'
import { isInMessageFolder } from '../load'
import { isInside, resolvePath } from '../paths'
import { FileSearch, FOLDER_TIMEOUT_MS } from '../search'
import { waitAtMost } from '../../util/loop'
import { realPathOf } from '../../util/portable-fs'
import { runProgram } from '../../util/run-program'
import { shareError, type Share } from '../../share/share'
import { beforeDosEnd, decodeText } from '../../util/text-encoding'
import { MAX_TEXT_FILE_BYTES, readTextFile, TEXT_FILE_LIMIT } from '../../util/text-file'

const COMMAND_TIMEOUT_MS = 10_000
const MAX_SHOWN_CHARACTERS = 8000

export interface TableFile {
  path: string
  text: string
  isExposed: boolean
  /** Why the text may not be what its writer meant. */
  doubt?: string
}

/** Someone else's file, or one that all may write, is no more to be trusted than one in the message folder. */
async function isStrangers(path: string): Promise<boolean> {
  if (!process.getuid) return false
  const { uid, mode } = await stat(path)
  return (uid !== 0 && uid !== process.getuid()) || (mode & 0o002) !== 0
}

export class TableFiles {
  /** Like config files, these are read once: their folder may be on a network, and hang. */
  private readonly found = new Map<string, Promise<string | undefined>>()
  private readonly local = new Map<string, Promise<TableFile>>()

  constructor(
    private readonly share: Share,
    private readonly directory: string,
    private readonly folders: readonly string[],
  ) {}

  /** @param onShare The files at the top of the message folder. */
  async find(name: string, onShare: readonly string[]): Promise<string | undefined> {
    const folders = this.folders.filter((folder) => !isInside(this.directory, folder))
    if (!this.found.has(name)) this.found.set(name, new FileSearch().first(name, folders))
    const spelling = onShare.find((other) => other.toLowerCase() === name)
    return (await this.found.get(name)) ?? (spelling && join(this.directory, spelling))
  }

  read(path: string): Promise<TableFile> {
    if (isInside(this.directory, path)) return this.readNow(path)
    const reading = this.local.get(path) ?? this.readNow(path)
    this.local.set(path, reading)
    return reading
  }

  /** Reads the file that an option names. A `Refusal` says where it was named. */
  readNamed(option: ChannelOption): Promise<TableFile> {
    return this.named(option, async (path) => {
      const file = await this.read(path)
      return { ...file, isExposed: file.isExposed || option.origin?.isExposed === true }
    })
  }

  /** The string itself, or after a ! what that command prints, or after a / what that file holds. */
  async textOf(option: ChannelOption): Promise<string> {
    const { value, origin } = option
    const isFile = /^(\/|\.[\\/]|[a-z]:\\|\\\\)/i.test(value)
    if (isFile) {
      const { text } = await this.named(option, (path) => this.readNow(path))
      return showControls(splitLines(text.slice(0, MAX_SHOWN_CHARACTERS)).join('\n')).trimEnd()
    }
    if (!value.startsWith('!')) return showControls(value)
    if (origin?.isExposed)
      throw new Refusal(
        problemIn(origin.path, {
          line: origin.line,
          cause: 'The command was not run, since others can change this table.',
        }),
      )
    const cwd = origin ? dirname(origin.path) : process.cwd()
    const outcome = await runProgram(value.slice(1), [], { shell: true, cwd, timeoutMs: COMMAND_TIMEOUT_MS })
    return (
      outcome.output.slice(0, MAX_SHOWN_CHARACTERS) ||
      (outcome.succeeded ? '' : `The command ${outcome.ending}.`)
    )
  }

  private async named(
    { value, origin }: ChannelOption,
    read: (path: string) => Promise<TableFile>,
  ): Promise<TableFile> {
    const folder = origin ? dirname(origin.path) : process.cwd()
    const path = resolvePath(folder, value)
    try {
      if (origin?.isExposed && !(await this.staysIn(folder, path)))
        throw new Refusal('others can change this table, so it may name files only in its own folder')
      return await read(path)
    } catch (error) {
      const cause = `Cannot read ${path}: ${causeOf(error)}.`
      throw new Refusal(origin ? problemIn(origin.path, { line: origin.line, cause }) : cause, {
        cause: error,
      })
    }
  }

  /** The helper follows no link. Elsewhere, a link must not lead out. */
  private async staysIn(folder: string, path: string): Promise<boolean> {
    if (!isInside(folder, path)) return false
    return isInside(this.directory, path) || isInside(await realPathOf(folder), await realPathOf(path))
  }

  private async readNow(path: string): Promise<TableFile> {
    const reading = isInside(this.directory, path)
      ? this.fromShare(path)
      : waitAtMost(FOLDER_TIMEOUT_MS, this.fromDisk(path))
    const read = await reading
    if (!read) throw new Refusal('it does not answer')
    const { text, encoding, doubtful, isExposed } = read
    if (text.includes('\0') && !text.includes('\n')) throw new Refusal('it is not text')
    const doubt = `The encoding of ${path} is unclear, and it was read as ${encoding.name}. If that is wrong, save it as UTF-8.`
    return {
      path,
      isExposed,
      text: beforeDosEnd(text).replace(/[\0\ufeff\u200b]/g, ''),
      doubt: doubtful || text.includes('\ufffd') ? doubt : undefined,
    }
  }

  private async fromShare(path: string) {
    const names = relative(this.directory, path).split(sep)
    if (names.some((name) => name.includes(':'))) throw shareError('ENOENT', 'no such file')
    const bytes = await this.share.read(names, 0, MAX_TEXT_FILE_BYTES + 1)
    if (bytes.length > MAX_TEXT_FILE_BYTES) throw new Refusal(TEXT_FILE_LIMIT)
    return { ...decodeText(bytes), isExposed: true }
  }

  private async fromDisk(path: string) {
    const decoded = await readTextFile(path)
    return {
      ...decoded,
      isExposed: (await isStrangers(path)) || (await isInMessageFolder(path, [this.directory])),
    }
  }
}
