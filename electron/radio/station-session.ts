import { isReceiptOrQuery } from '../../shared/common/model/amendments'
import type { NetworkEvent } from '../../shared/common/network/network'
import type { DiagnosticLog } from '../../shared/node/profile/diagnostic-log'
import type { Station } from '../../shared/node/station/station'
import type { EventFeed } from './event-feed'
import { KeyPinning } from './key-pinning'
import type { OpenLogfile } from './open-logfile'
import { ReadMarks } from './read-marks'
import { ReadSync } from './read-sync'
import type { MarkFiles } from './stored-marks'

/** A wrong time only makes a line's alert wait a few seconds. */
const LATE_MS = 60_000

export interface StationSessionDependencies extends MarkFiles {
  events: EventFeed
  logfile: OpenLogfile
  diagnostics: DiagnosticLog
}

/**
 * A running station, with the parts of the desktop app that handle its events. The app starts a new session when the
 * shared folder or the user's key changes.
 */
export class StationSession {
  readonly readMarks: ReadMarks
  readonly readSync: ReadSync
  readonly keyPinning: KeyPinning

  /** @param onAir Resolves when the station is on the air, so that no new line can be missed. */
  constructor(
    readonly station: Station,
    directory: string,
    onAir: Promise<void>,
    private readonly dependencies: StationSessionDependencies,
  ) {
    this.readMarks = new ReadMarks(station, dependencies, directory, onAir)
    this.readSync = new ReadSync(station, { ...dependencies, readMarks: this.readMarks, onAir })
    this.keyPinning = new KeyPinning(station.people.knownKeys, dependencies.events)
  }

  /** Passes an event of the station to each part that needs it, and last of all to the renderer. */
  dispatch(event: NetworkEvent): void {
    const { events, logfile, diagnostics } = this.dependencies
    if (event.type === 'roster') this.keyPinning.pin(event.members, this.station.me)
    if (event.type === 'amended') logfile.record(event.amendments.filter((each) => !isReceiptOrQuery(each)))
    if (event.type === 'lines') {
      this.keyPinning.pin(event.lines, this.station.me)
      this.readMarks.notePassedOn(event.lines)
      this.readSync.noteActivity()
      logfile.record(event.lines)
    }
    diagnostics.record(event)
    events.push(event.type === 'lines' ? { ...event, isBacklog: event.lines.some(this.isLate) } : event)
  }

  private readonly isLate = ({ time }: { time: number }): boolean => time < this.station.share.now - LATE_MS

  async close(): Promise<void> {
    this.readMarks.stop()
    await this.readSync.stop()
    await this.station.close()
  }
}
