import { EventEmitter } from 'node:events'
import type { Channel } from '../../../common/model/channels'
import { codeOf, Unreachable } from '../../../common/model/errors'
import type { ChannelAccess, Connection, NetworkEvent } from '../../../common/network/network'
import { isCutOff, isWholeShareError } from '../../share/share'
import { shareProblem } from '../../storage/share-problem'

/** A change in the share's delay is reported at most this often, so that an idle window is not redrawn. */
const DELAY_REPORT_MS = 5000
/** A delay that has fallen by this much is reported at once. */
const BIG_FALL_MS = 30
const JITTER_MS = 5

/**
 * Turns the successes and failures of reads and writes into the connection state that users see. It emits "back" when
 * a share that was offline answers again.
 */
export class Health extends EventEmitter<{ back: [] }> {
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
    private readonly tell: (event: NetworkEvent) => void,
  ) {
    super()
  }

  /** For how long the share has been out of reach. */
  get offlineMs(): number {
    return this.readProblem === undefined ? 0 : performance.now() - this.lostAt
  }

  /** Notes how long a listing of the markers took. */
  listed(ms: number): void {
    // The average falls at once but rises slowly, because the first listing includes the start of the helper process.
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
    if (codeOf(error) === 'ENOENT' || isCutOff(error) || isWholeShareError(error)) this.readFailed(error)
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
      this.tell({ type: 'access', channel, access: this.accessTo(channel) })
  }

  /** Records a failed read, and throws an `Unreachable` that names the cause. */
  failRead(error: unknown): never {
    this.readFailed(error)
    throw new Unreachable(this.readProblem)
  }

  metNewerRecord(): void {
    if (this.toldOfNewer) return
    this.toldOfNewer = true
    this.tell({ type: 'notice', text: 'Some lines were written by a newer CB Radio. Upgrade to read them.' })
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
    if (before.state === 'offline' && connection.state !== 'offline') this.emit('back')
    this.tell({ type: 'connection', connection })
  }
}
