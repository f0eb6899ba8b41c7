import { appendFile, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { codeOf } from '../../common/model/errors'
import { describeGap } from '../../common/model/gaps'
import type { NetworkEvent } from '../../common/network/network'
import { oneLine } from '../../common/text/text'
import { makePrivateFolder } from '../util/local-files'
import { Loop } from '../util/loop'
import { BRIEF_RETRY_MS, renameFile } from '../util/portable-fs'

const MAX_FILE_BYTES = 512 * 1024
const OLDER_FILES = 2

/**
 * Describes an error by its type, code and stack. Its message is left out, because that can quote what a user
 * typed.
 */
export const traceWithoutMessage = (error: unknown): string =>
  error instanceof Error
    ? [
        error.name,
        codeOf(error),
        ...(error.stack?.replace(error.message, '').match(/^ +at .*/gm) ?? []).slice(0, 6),
      ].join(' ')
    : typeof error

/**
 * A log of what happened to the program and its share, for whoever helps the user. Never write to it what
 * someone has typed.
 */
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

  /** Logs gaps, and changes of access and of the connection. Notices are left out, because some of them quote a line. */
  record(event: NetworkEvent): void {
    if (event.type === 'access') this.write(`Channel ${event.channel} is ${event.access}`)
    if (event.type === 'replaced') this.write('The share has been replaced.')
    if (event.type === 'gaps')
      this.write(
        event.gaps.map(describeGap).join(' ') || `No gaps are left in ${event.channel ?? 'private/'}`,
      )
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
    const rotatedPath = (number: number) =>
      number === 0 ? this.path : this.path.replace(/log$/, `${number}.log`)
    const { size } = await stat(this.path).catch(() => ({ size: 0 }))
    // Errors are ignored from here on, so that a log that cannot be written does not cause a second failure.
    for (let number = OLDER_FILES; size >= MAX_FILE_BYTES && number > 0; number--)
      await renameFile(rotatedPath(number - 1), rotatedPath(number), BRIEF_RETRY_MS).catch(() => undefined)
    await makePrivateFolder(dirname(this.path))
      .then(() => appendFile(this.path, text, { mode: 0o600 }))
      .catch(() => undefined)
  }
}
