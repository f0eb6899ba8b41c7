import { appendFile, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { codeOf } from '../../common/model/errors'
import type { NetworkEvent } from '../../common/network/network'
import { oneLine } from '../../common/text/text'
import { makePrivateFolder } from '../util/local-files'
import { Loop } from '../util/loop'
import { MOMENT_MS, renameFile } from '../util/portable-fs'

const MAX_FILE_BYTES = 512 * 1024
const OLDER_FILES = 2

/** An error's own words can quote what it was working on, so only its kind and its place are kept. */
export const traceOf = (error: unknown): string =>
  error instanceof Error
    ? [
        error.name,
        codeOf(error),
        ...(error.stack?.replace(error.message, '').match(/^ +at .*/gm) ?? []).slice(0, 6),
      ].join(' ')
    : typeof error

/** What happened to the program and its share, for whoever helps the user. Never give it what someone has typed. */
export class DiagnosticLog {
  private readonly path: string
  private readonly writing = new Loop(() => this.save())
  private unsaved = ''
  private connection = ''

  constructor(profile: string) {
    this.path = join(profile, 'logs', 'diagnostic.log')
  }

  write(text: string): void {
    this.unsaved += `${new Date().toISOString()} [${process.pid}] ${oneLine(text, 1500)}\n`
    void this.writing.wake()
  }

  /** Not notices, some of which quote a line. */
  record(event: NetworkEvent): void {
    if (event.type === 'access') this.write(`Channel ${event.channel} is ${event.access}`)
    if (event.type !== 'connection') return
    const { connection } = event
    const state = `The share is ${connection.state}. ${'problem' in connection ? connection.problem : ''}`
    if (state !== this.connection) this.write((this.connection = state))
  }

  flush(): Promise<void> {
    return this.writing.wake()
  }

  private async save(): Promise<undefined> {
    const text = this.unsaved
    this.unsaved = ''
    if (text === '') return
    const older = (number: number) => (number === 0 ? this.path : this.path.replace(/log$/, `${number}.log`))
    const { size } = await stat(this.path).catch(() => ({ size: 0 }))
    // A log that cannot be written must not become one more thing that has gone wrong.
    for (let number = OLDER_FILES; size >= MAX_FILE_BYTES && number > 0; number--)
      await renameFile(older(number - 1), older(number), MOMENT_MS).catch(() => undefined)
    await makePrivateFolder(dirname(this.path))
      .then(() => appendFile(this.path, text, { mode: 0o600 }))
      .catch(() => undefined)
  }
}
