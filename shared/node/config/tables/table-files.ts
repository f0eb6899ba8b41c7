// Reads the channel tables and the files and commands that their options name. A file in the message folder is
// always read through the helper process.
import { stat } from 'node:fs/promises'
import { dirname, join, relative, sep } from 'node:path'
import { causeOf, Refusal } from '../../../common/model/errors'
import type { ChannelOption } from '../../../common/rules/options'
import { showControls, splitLines } from '../../../common/text/text'
import { problemIn, withoutStrayCharacters } from '../file'
import { isInMessageFolder } from '../load'
import { isInside, resolvePath } from '../paths'
import { FileSearch, FOLDER_TIMEOUT_MS } from '../search'
import { waitAtMost } from '../../util/waiting'
import { realPathOf } from '../../util/portable-fs'
import { runProgram } from '../../util/run-program'
import type { TableShare } from '../../copy/kept-tables'
import { shareError } from '../../share/share'
import { decodeText, encodingWarningFor, type DecodedText } from '../../util/text-encoding'
import { MAX_TEXT_FILE_BYTES, readTextFile, TEXT_FILE_LIMIT_TEXT } from '../../util/text-file'

const COMMAND_TIMEOUT_MS = 10_000
const MAX_SHOWN_CHARACTERS = 8000

export interface TableFile {
  path: string
  text: string
  /** Other people can change this file, so it is not trusted to run commands or to name files elsewhere. */
  isExposed: boolean
  /** Set if the encoding had to be guessed, so that the text may not be what its writer meant. */
  encodingWarning?: string
}

type TableText = DecodedText & { isExposed: boolean }

/** A file that another user owns, or that everyone may write, is trusted no more than one in the message folder. */
async function canOthersChange(path: string): Promise<boolean> {
  if (!process.getuid) return false
  const { uid, mode } = await stat(path)
  return (uid !== 0 && uid !== process.getuid()) || (mode & 0o002) !== 0
}

export class TableFiles {
  // Files outside the message folder are found and read only once, as config files are, because their folder may be
  // on a network and may hang.
  private readonly foundPaths = new Map<string, Promise<string | undefined>>()
  private readonly localFiles = new Map<string, Promise<TableText>>()

  constructor(
    private readonly share: TableShare,
    private readonly directory: string,
    private readonly folders: readonly string[],
  ) {}

  /** @param onShare The names of the files at the top of the message folder. */
  async find(name: string, onShare: readonly string[]): Promise<string | undefined> {
    const folders = this.folders.filter((folder) => !isInside(this.directory, folder))
    if (!this.foundPaths.has(name)) this.foundPaths.set(name, new FileSearch().first(name, folders))
    const spelling = onShare.find((other) => other.toLowerCase() === name)
    return (await this.foundPaths.get(name)) ?? (spelling && join(this.directory, spelling))
  }

  read(path: string): Promise<TableFile> {
    if (isInside(this.directory, path)) return this.readNow(path)
    const reading = this.localFiles.get(path) ?? this.fromDisk(path)
    this.localFiles.set(path, reading)
    // The caller hears of the failure. Forgetting it lets the next reading try again.
    reading.catch(() => this.localFiles.delete(path))
    return this.readNow(path, reading)
  }

  /** Reads the file that an option names. If that fails, the `Refusal` gives the table and line of the option. */
  readNamed(option: ChannelOption): Promise<TableFile> {
    return this.withNamedPath(option, async (path) => {
      const file = await this.read(path)
      return { ...file, isExposed: file.isExposed || option.origin?.isExposed === true }
    })
  }

  /**
   * Returns the text that an option stands for. If its value is a path, that is the file's contents. If the value
   * starts with !, it is the output of that command. Otherwise it is the value itself.
   */
  async textOf(option: ChannelOption): Promise<string> {
    const { value, origin } = option
    const isFile = /^(\/|\.[\\/]|[a-z]:\\|\\\\)/i.test(value)
    if (isFile) {
      const { text, encodingWarning } = await this.withNamedPath(option, (path) => this.readNow(path))
      const shown = splitLines(text.slice(0, MAX_SHOWN_CHARACTERS)).join('\n').trimEnd()
      return showControls(encodingWarning === undefined ? shown : `${shown}\n(${encodingWarning})`)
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

  /** Resolves the path in an option, checks that its table may name that path, and reads it with `read`. */
  private async withNamedPath(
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

  /** A symbolic link must not lead out of `folder`. On the share that needs no check, as the helper follows none. */
  private async staysIn(folder: string, path: string): Promise<boolean> {
    if (!isInside(folder, path)) return false
    return isInside(this.directory, path) || isInside(await realPathOf(folder), await realPathOf(path))
  }

  private async readNow(path: string, fromDisk?: Promise<TableText>): Promise<TableFile> {
    const reading = isInside(this.directory, path)
      ? this.fromShare(path)
      : waitAtMost(FOLDER_TIMEOUT_MS, fromDisk ?? this.fromDisk(path))
    const read = await reading
    if (!read) throw new Error('it does not answer')
    const { text, isExposed } = read
    if (text.includes('\0') && !text.includes('\n')) throw new Refusal('it is not text')
    return {
      path,
      isExposed,
      text: withoutStrayCharacters(text),
      encodingWarning: encodingWarningFor(path, read),
    }
  }

  private async fromShare(path: string) {
    const names = relative(this.directory, path).split(sep)
    if (names.some((name) => name.includes(':'))) throw shareError('ENOENT', 'no such file')
    const bytes = await this.share.read(names, 0, MAX_TEXT_FILE_BYTES + 1)
    if (bytes.length > MAX_TEXT_FILE_BYTES) throw new Refusal(TEXT_FILE_LIMIT_TEXT)
    return { ...decodeText(bytes), isExposed: true }
  }

  private async fromDisk(path: string) {
    const decoded = await readTextFile(path)
    return {
      ...decoded,
      isExposed: (await canOthersChange(path)) || (await isInMessageFolder(path, [this.directory])),
    }
  }
}
