import { open, stat, type FileHandle } from 'node:fs/promises'
import { EOL } from 'node:os'
import { causeOf, causeOfCreating, ifMissing, Refusal } from '../../common/model/errors'
import { showControls } from '../../common/text/text'
import { loadIconv } from '../util/lazy-packages'
import { evidentEncodingOf, UTF8 } from '../util/text-encoding'

export type LogMode = 'append' | 'overwrite'

/** How to append to what a file already holds: in which encoding, and whether a line end has to come first. */
async function appendFormatOf(file: FileHandle): Promise<{ encoding: string; start: string }> {
  const { size } = await file.stat()
  const read = async (position: number) => {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4), 0, Math.min(4, size), position)
    return buffer.subarray(0, bytesRead)
  }
  const { name, bom } = evidentEncodingOf(await read(0)) ?? UTF8
  const encoding = bom ? name : 'utf-8'
  const endsLine =
    size === 0 ||
    loadIconv()
      .decode(await read(Math.max(0, size - 4)), encoding)
      .endsWith('\n')
  return { encoding, start: endsLine ? '' : EOL }
}

/**
 * A plain-text transcript of the conversation. Each write is of whole lines, so that a crash does not leave half a
 * line.
 */
export class Logfile {
  private writing: Promise<void> = Promise.resolve()
  private hasFailed = false

  private constructor(
    readonly path: string,
    private readonly file: FileHandle,
    private readonly format: { encoding: string; start: string },
    private readonly onFailure: (problem: string) => void,
  ) {}

  /**
   * If the file exists and no `mode` is given, this leaves the file alone and gives "exists".
   * @param onFailure Called once, for the first write that fails. Later writes are dropped.
   */
  static async open(
    path: string,
    mode: LogMode | undefined,
    onFailure: (problem: string) => void,
  ): Promise<Logfile | 'exists'> {
    try {
      const stats = await stat(path).catch(ifMissing(undefined))
      if (stats?.isDirectory() || stats?.isFIFO()) throw new Refusal('it is not a file')
      if (stats && !mode) return 'exists'
      // Only the owner may read a new logfile, because scrambled lines are written to it in the clear.
      const file = await open(path, mode === 'overwrite' ? 'w+' : 'a+', 0o600)
      return new Logfile(path, file, await appendFormatOf(file), onFailure)
    } catch (error) {
      throw new Refusal(`Cannot open the logfile ${path}: ${causeOfCreating(error)}.`)
    }
  }

  /** Resolves with whether the rows were written. */
  async write(rows: readonly string[]): Promise<boolean> {
    const text =
      this.format.start + rows.map((row) => `${showControls(row)}\n`.replaceAll('\n', EOL)).join('')
    this.format.start = ''
    await this.enqueue(() => this.file.writeFile(loadIconv().encode(text, this.format.encoding)))
    return !this.hasFailed
  }

  async close(): Promise<void> {
    await this.writing
    // NFS may report a failed write only when the file is closed.
    await this.file.close().catch((error: unknown) => this.fail(error))
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    const next = this.writing.then(() => (this.hasFailed ? undefined : work()))
    return (this.writing = next.catch((error: unknown) => this.fail(error)))
  }

  private fail(error: unknown): void {
    if (this.hasFailed) return
    this.hasFailed = true
    this.onFailure(`Cannot write to the logfile ${this.path}: ${causeOf(error)}. Logging has stopped.`)
  }
}
