import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import * as z from 'zod'
import type { Channel } from '../../../common/model/channels'
import { causeOf } from '../../../common/model/errors'
import { dayOf, attachmentsPath } from '../../../common/format/share-paths'
import { attachmentSchema } from '../../../common/format/records'
import type { Attachment } from '../../../common/model/line'
import { parseJson } from '../../util/local-files'
import { Loop } from '../../util/loop'
import { discardFile, renameFile } from '../../util/portable-fs'
import type { StationContext } from '../core/context'
import type { Outbox, OutboxEntry } from '../send/outbox'
import type { SendChecks } from '../send/send-checks'
import type { Transmitter } from '../send/transmitter'
import { spool, type Content, type SpoolOptions } from './spool'
import { removeCancelledParts, uploadFile } from './upload'

const RETRY_STEPS = 10

const jobSchema = attachmentSchema.pick({ day: true, blob: true })
type Job = z.infer<typeof jobSchema>

const jobOf = ({ bodies }: OutboxEntry): Job | undefined =>
  jobSchema.safeParse(parseJson(bodies[0] ?? '')).data

interface UploaderDependencies {
  outbox: Outbox
  sendChecks: SendChecks
  transmitter: Transmitter
  /** Has an entry for each attachment. The attachments themselves wait in the same folder. */
  uploadQueue: Outbox
}

/** Copies attachments to the share in a loop of its own, so that a large file holds up no lines. */
export class Uploader {
  /** Why the last try failed. */
  private problem?: string
  private readonly queue: Outbox
  private readonly folder: string
  private readonly loop = new Loop(() => this.run())
  private readonly cancelled = new Set<string>()
  private readonly withoutLine = new Set<string>()
  private isBehindLines = false
  private failures = 0

  constructor(
    private readonly context: StationContext,
    private readonly dependencies: UploaderDependencies,
  ) {
    const { sendChecks, transmitter, uploadQueue } = dependencies
    this.queue = uploadQueue
    this.folder = uploadQueue.folder
    uploadQueue.on('adopted', () => void this.wake())
    context.health.on('back', () => void this.wake())
    transmitter.on('sent', () => void (this.isBehindLines && this.wake()))
    sendChecks.on('fileGivenUp', (blob) => void this.cancel(blob))
  }

  get waiting(): number {
    return this.queue.waiting.length + this.queue.undecided
  }

  /** Takes over what earlier runs left, and clears away what this slot was copying when it died. */
  async resume(): Promise<void> {
    const isStray = (name: string) => name.startsWith(this.queue.owner.slot) && name.endsWith('.copying')
    const names = await this.queue.fileNames()
    await Promise.all(names.filter(isStray).map((name) => discardFile(join(this.folder, name))))
    if (names.length === 0) return
    await this.queue.adopt()
    void this.wake()
  }

  /** Resolves once the file is safe on the local disk. It stays there until `release` or `cancel` is called. */
  async add(channel: Channel, content: Content, options: SpoolOptions): Promise<Attachment> {
    const { station, clock } = this.context
    const job: Job = { day: dayOf(clock.now()), blob: `${station}.${randomBytes(8).toString('hex')}` }
    const copying = join(this.folder, `${this.queue.owner.slot}.${job.blob}.copying`)
    const attachment = { ...(await spool(content, copying, options)), ...job }
    await renameFile(copying, join(this.folder, job.blob))
    this.withoutLine.add(job.blob)
    await this.queue.add(channel, JSON.stringify(job), true)
    this.context.emit({ type: 'transfer', blob: job.blob, done: 0 })
    return attachment
  }

  /** Call when the file's line is in the outbox. */
  release(blob: string): void {
    this.withoutLine.delete(blob)
    void this.wake()
  }

  async cancel(blob: string): Promise<void> {
    this.cancelled.add(blob)
    // The loop may have stopped, and the next run of the program must not find the entry.
    for (const entry of this.queue.waiting) if (jobOf(entry)?.blob === blob) await this.finish(entry)
    await this.wake()
  }

  /** Resolves when all that was waiting has been tried once. */
  wake(): Promise<void> {
    return this.loop.wake()
  }

  stop(): void {
    this.loop.stop()
  }

  private async run(): Promise<number | undefined> {
    this.isBehindLines = false
    for (const entry of this.queue.waiting) {
      const job = jobOf(entry)
      try {
        if (job && !(await this.mayUpload(entry.channel, job))) continue
        if (job) await this.upload(entry.channel, job)
        await this.finish(entry)
      } catch (error) {
        if (job && this.cancelled.has(job.blob)) {
          await this.finish(entry)
          continue
        }
        const problem = `An attachment is waiting. It cannot be copied to the shared folder: ${causeOf(error)}.`
        if (problem !== this.problem) this.context.emit({ type: 'notice', text: problem })
        this.problem = problem
      }
    }
    // If this fails, it is tried again when the share is back, or by the next program.
    await removeCancelledParts(this.context, this.folder, await this.queue.fileNames()).catch(() => undefined)
    this.failures = this.queue.waiting.length > 0 ? this.failures + 1 : 0
    if (this.failures === 0) this.problem = undefined
    return this.failures > 0
      ? this.context.timing.retry * Math.min(this.failures ** 2, RETRY_STEPS ** 2)
      : undefined
  }

  private async finish(entry: OutboxEntry): Promise<void> {
    const job = jobOf(entry)
    await this.queue.remove([entry])
    if (!job) return
    await discardFile(join(this.folder, job.blob))
    this.context.emit({ type: 'transfer', blob: job.blob })
  }

  /**
   * A file must not go where lines would not, nor before its line, which may yet be given up. An encrypted line does
   * not show which file is its own, so the file waits for all the lines that its channel has in the outbox.
   */
  private async mayUpload(channel: Channel, { blob }: Job): Promise<boolean> {
    const { outbox, transmitter } = this.dependencies
    if (this.withoutLine.has(blob)) return false
    const lines = outbox.waiting.filter((entry) => entry.channel === channel)
    await transmitter.measureClock()
    const isBehind = lines.some((entry) => outbox.waiting.includes(entry))
    this.isBehindLines ||= isBehind
    const { readProblem, writeProblem } = this.context.health
    return !isBehind && !this.cancelled.has(blob) && (readProblem ?? writeProblem) === undefined
  }

  private upload(channel: Channel, { day, blob }: Job): Promise<void> {
    return uploadFile(this.context, {
      source: join(this.folder, blob),
      folder: attachmentsPath(channel, day),
      blob,
      isCancelled: () => this.cancelled.has(blob),
      onProgress: (done) => {
        this.failures = 0
        this.context.emit({ type: 'transfer', blob, done })
      },
    })
  }
}
