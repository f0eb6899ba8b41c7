import { MESSAGE_FILE_NAME, type SharePath } from '../../common/format/share-paths'
import { peekStamp } from '../crypto/signed-records'
import { checksumOf, type CopyFolder, type CopyPath } from './copy-folder'
import { dayOfFiles, readableFilesOf, type DayCopy } from './day-copy'
import { MAX_DAY_BYTES } from './fetch-day'

const ENDING = '.journal'

/** Records are collected for this long, so that keeping them does not slow a line down. */
const WRITE_DELAY_MS = 500

const journalOf = (conversation: string, day: string): CopyPath => [conversation, day + ENDING]

const seqOf = (line: Buffer): number => peekStamp(line)?.seq ?? 0

/**
 * Keeps the records that arrive or are sent while the program runs, until their day is next copied. Without it, the
 * latest lines would be the very ones that are missing when the share is away.
 */
export class Journal {
  /** By conversation and day, the pieces of the lines to append. */
  private readonly pending = new Map<string, Buffer[]>()
  private timer?: NodeJS.Timeout

  constructor(
    private readonly folder: CopyFolder,
    private readonly mayKeep: (conversation: string) => boolean,
  ) {}

  add([, conversation = '', day, name]: SharePath, record: Buffer): void {
    const key = `${conversation} ${day}`
    const pieces = this.pending.get(key) ?? []
    // The line end comes first, to end any line that a crash has left unfinished.
    pieces.push(Buffer.from(`\n${checksumOf(record)} ${name} `), record)
    this.pending.set(key, pieces)
    this.timer ??= setTimeout(() => void this.flush(), WRITE_DELAY_MS).unref()
  }

  async flush(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    const appending = [...this.pending].map(([key, pieces]) => this.folder.change(this.append(key, pieces)))
    this.pending.clear()
    await Promise.all(appending)
  }

  async daysOf(conversation: string): Promise<string[]> {
    await this.flush()
    const names = await this.folder.names([conversation])
    return names.filter((name) => name.endsWith(ENDING)).map((name) => name.slice(0, -ENDING.length))
  }

  /** Gives the day with the records that came after it was copied. */
  async addTo(copy: DayCopy | undefined, conversation: string, day: string): Promise<DayCopy> {
    const byFile = new Map<string, Map<number, Buffer>>()
    for (const line of (await this.folder.read(journalOf(conversation, day)))?.toString().split('\n') ?? []) {
      const [, checksum, name = '', record = ''] = /^(\S+) (\S+) (.*)$/s.exec(line) ?? []
      const bytes = Buffer.from(record)
      if (checksum === checksumOf(bytes) && MESSAGE_FILE_NAME.test(name))
        byFile.set(name, (byFile.get(name) ?? new Map<number, Buffer>()).set(seqOf(bytes), bytes))
    }
    const files = new Map(copy && readableFilesOf(copy))
    for (const [name, records] of byFile) {
      const copied = files.get(name)?.bytes ?? Buffer.alloc(0)
      const whole = copied.subarray(0, copied.lastIndexOf('\n') + 1)
      const lastSeq = seqOf(whole.subarray(0, -1))
      const later = [...records].filter(([seq]) => seq > lastSeq).sort(([a], [b]) => a - b)
      const lines = later.flatMap(([, record]) => [record, Buffer.from('\n')])
      files.set(name, { tag: '', bytes: Buffer.concat([whole, ...lines]) })
    }
    return dayOfFiles(files)
  }

  /** Call before a day is copied. Call the result when that is done: it drops the journal, unless that has grown. */
  async beforeCopying(conversation: string, day: string): Promise<() => Promise<void>> {
    const journal = journalOf(conversation, day)
    const size = await this.folder.sizeOf(journal)
    return async () => {
      if (size > 0 && size === (await this.folder.sizeOf(journal))) await this.folder.remove(journal)
    }
  }

  private async append(key: string, pieces: readonly Buffer[]): Promise<void> {
    const [conversation = '', day = ''] = key.split(' ')
    if (!this.mayKeep(conversation)) return
    const journal = journalOf(conversation, day)
    // On a day that is too large to copy, the latest lines are the ones to keep.
    if ((await this.folder.sizeOf(journal)) > MAX_DAY_BYTES) await this.folder.remove(journal)
    await this.folder.append(journal, Buffer.concat(pieces))
  }
}
