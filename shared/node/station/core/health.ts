import type { Channel } from '../../../common/model/channels'
import { codeOf, Unreachable } from '../../../common/model/errors'
import type { ChannelAccess, Connection, NetworkEvent } from '../../../common/network/network'
import { isCutOff, isDenied } from '../../share/share'
import { shareProblem } from '../../storage/share-problem'

/** The delay is reported only now and then, so that an idle window is not redrawn, but good news comes at once. */
const DELAY_REPORT_MS = 5000
const BIG_FALL_MS = 30
const JITTER_MS = 5

/** Turns what the station's reads and writes meet into the state that users are shown. */
export class Health {
  connection: Connection = { state: 'connecting' }
  readProblem?: string
  writeProblem?: string
  private delayMs?: number
  private reportedAt = 0
  private lostAt = 0
  private toldOfNewer = false
  private readonly denied = { read: new Set<Channel>(), write: new Set<Channel>() }

  constructor(
    private readonly directory: string,
    private readonly emit: (event: NetworkEvent) => void,
  ) {}

  /** For how long the share has been out of reach. */
  get offlineMs(): number {
    return this.readProblem === undefined ? 0 : performance.now() - this.lostAt
  }

  listed(ms: number): void {
    // Quick to fall, so that the first listing, which waited for the helper to start, is soon forgotten.
    this.delayMs = Math.min(ms, this.delayMs === undefined ? ms : 0.7 * this.delayMs + 0.3 * ms)
    this.readProblem = undefined
    this.report()
  }

  readFailed(error: unknown): void {
    if (this.readProblem === undefined) this.lostAt = performance.now()
    this.readProblem = shareProblem(this.directory, 'read', error)
    this.report()
  }

  wrote(): void {
    this.writeProblem = undefined
    this.report()
  }

  writeFailed(error: unknown): void {
    if (codeOf(error) === 'ENOENT' || isCutOff(error)) this.readFailed(error)
    else this.writeProblem = shareProblem(this.directory, 'write to', error)
    this.report()
  }

  accessTo(channel: Channel): ChannelAccess {
    if (this.denied.read.has(channel)) return 'forbidden'
    return this.denied.write.has(channel) ? 'read-only' : 'open'
  }

  setAllowed(action: 'read' | 'write', channel: Channel, allowed: boolean): void {
    const before = this.accessTo(channel)
    this.denied[action][allowed ? 'delete' : 'add'](channel)
    if (this.accessTo(channel) !== before)
      this.emit({ type: 'access', channel, access: this.accessTo(channel) })
  }

  /** For history: a channel that we may not read has nothing for us. Any other failure ends the reading. */
  giveUpOn(channel: Channel, error: unknown): never[] {
    if (isDenied(error)) {
      this.setAllowed('read', channel, false)
      return []
    }
    return this.giveUp(error)
  }

  giveUp(error: unknown): never {
    this.readFailed(error)
    throw new Unreachable(this.readProblem)
  }

  metNewerRecord(): void {
    if (this.toldOfNewer) return
    this.toldOfNewer = true
    this.emit({ type: 'notice', text: 'Some lines were written by a newer CB Radio. Upgrade to read them.' })
  }

  private current(): Connection {
    if (this.readProblem !== undefined) return { state: 'offline', problem: this.readProblem }
    if (this.writeProblem !== undefined) return { state: 'read-only', problem: this.writeProblem }
    if (this.delayMs === undefined) return { state: 'connecting' }
    return { state: 'online', delayMs: Math.max(1, Math.round(this.delayMs)) }
  }

  private report(): void {
    const connection = this.current()
    if (JSON.stringify(connection) === JSON.stringify(this.connection)) return
    const before = this.connection
    if (connection.state === 'online' && before.state === 'online') {
      const fall = before.delayMs - connection.delayMs
      if (Math.abs(fall) < Math.max(JITTER_MS, before.delayMs / 4)) return
      if (fall < BIG_FALL_MS && performance.now() - this.reportedAt < DELAY_REPORT_MS) return
    }
    this.connection = connection
    this.reportedAt = performance.now()
    this.emit({ type: 'connection', connection })
  }
}
