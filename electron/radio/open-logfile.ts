import { Refusal } from '../../shared/common/model/errors'
import type { Amendment, Line } from '../../shared/common/model/line'
import { annotationAsText, lineAsText } from '../../shared/common/network/transcript'
import { Logfile, type LogMode } from '../../shared/node/profile/logfile'
import type { EventFeed } from './event-feed'

/** The one logfile that the app may have open. */
export class OpenLogfile {
  private logfile?: Logfile

  constructor(private readonly feed: EventFeed) {}

  /** Gives "exists" if the file is there and there is no `mode` to say what to do about it. */
  async open(path: string, mode?: LogMode): Promise<'opened' | 'exists'> {
    if (this.logfile) throw new Refusal(`${this.logfile.path} is open. Close it first.`)
    const logfile = await Logfile.open(path, mode, (problem) => {
      this.feed.notice(problem)
      void this.close()
    })
    if (logfile === 'exists') return logfile
    this.logfile = logfile
    this.feed.push({ type: 'logfile', path })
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
    this.feed.push({ type: 'logfile' })
    await logfile?.close()
  }
}
