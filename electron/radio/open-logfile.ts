import { Refusal } from '../../shared/common/model/errors'
import type { Amendment, Line } from '../../shared/common/model/line'
import { annotationAsText, lineAsText } from '../../shared/common/network/transcript'
import { Logfile, type LogMode } from '../../shared/node/profile/logfile'
import type { EventFeed } from './event-feed'

/** The logfile in which the user records the conversation. The app has at most one open at a time. */
export class OpenLogfile {
  private logfile?: Logfile

  constructor(private readonly events: EventFeed) {}

  /** Returns "exists" and opens nothing if the file exists and no `mode` says whether to append or overwrite. */
  async open(path: string, mode?: LogMode): Promise<'opened' | 'exists'> {
    if (this.logfile) throw new Refusal(`${this.logfile.path} is open. Close it first.`)
    const logfile = await Logfile.open(path, mode, (problem) => {
      this.events.notice(problem)
      void this.close()
    })
    if (logfile === 'exists') return logfile
    this.logfile = logfile
    this.events.push({ type: 'logfile', path })
    return 'opened'
  }

  record(lines: readonly (Line | Amendment)[]): void {
    void this.logfile?.write(lines.map(lineAsText))
  }

  async annotate(text: string): Promise<void> {
    if (text.trim() === '') throw new Refusal('Type the line to write.')
    const isWritten = await this.logfile?.write([annotationAsText(Date.now(), text)])
    if (!isWritten) throw new Refusal('The line was not written, since the logfile is no longer open.')
  }

  async close(): Promise<void> {
    const { logfile } = this
    this.logfile = undefined
    this.events.push({ type: 'logfile' })
    await logfile?.close()
  }
}
