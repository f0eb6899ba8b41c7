import pLimit from 'p-limit'
import type { Channel } from '../../../common/model/channels'
import { whyOff } from '../../../common/config/settings'
import { messageLengthProblem } from '../../../common/model/limits'
import { isRefusal, Refusal } from '../../../common/model/errors'
import type { ExaminedFile, FileSource } from '../../../common/ipc/files'
import type { Attachment, Speech } from '../../../common/model/line'
import type { Composer } from '../compose/composer'
import type { StationContext } from '../core/context'
import { contentOf } from './content'
import { download, hasArrived } from './download'
import { findSavedCopy, saveFile, saveFileAs } from './save'
import { examine } from './spool'
import type { Uploader } from './uploader'

/**
 * Sends and fetches attached files. A line does not wait for its file to be uploaded, and readers show the file as
 * pending until the share has all of it.
 */
export class Attachments {
  settled = Promise.resolve()
  private readonly inTurn = pLimit(1)
  /** On a slow link pictures then appear one after another, and not all at the end. */
  private readonly fewAtOnce = pLimit(2)

  constructor(
    private readonly context: StationContext,
    private readonly composer: Composer,
    private readonly uploader: Uploader,
    private readonly maxBytes: number,
  ) {}

  get isCopying(): boolean {
    return this.inTurn.activeCount + this.inTurn.pendingCount > 0
  }

  get waitingUploads(): number {
    return this.uploader.waiting
  }

  async examine(source: FileSource): Promise<ExaminedFile> {
    return examine(await contentOf(this.context, source, this.maxBytes), this.maxBytes)
  }

  cancelUpload(blob: string): Promise<void> {
    return this.uploader.cancel(blob)
  }

  send(channel: Channel, source: FileSource, speech: Speech): Promise<string> {
    const accepting = this.accept(channel, source, speech)
    this.settled = Promise.allSettled([this.settled, accepting]).then(() => undefined)
    return accepting
  }

  private async accept(channel: Channel, source: FileSource, speech: Speech): Promise<string> {
    const problem = whyOff(this.context.off, 'Attachments') ?? messageLengthProblem(speech.text)
    if (problem !== undefined) throw new Refusal(problem)
    const destination = this.composer.destinationFor(channel)
    const file = await this.inTurn(() => this.copyToOutbox(channel, source, destination.isSecret))
    try {
      return await this.composer.say(destination, { ...speech, file })
    } catch (error) {
      await this.uploader.cancel(file.blob)
      throw error
    } finally {
      this.uploader.release(file.blob)
    }
  }

  private async copyToOutbox(channel: Channel, source: FileSource, isSecret: boolean): Promise<Attachment> {
    const { context, maxBytes } = this
    const content = await contentOf(context, source, maxBytes)
    const file = await this.uploader.add(channel, content, { isSecret, maxBytes })
    if (content.folder?.warning !== undefined) context.emit({ type: 'notice', text: content.folder.warning })
    return file
  }

  hasArrived(channel: Channel, file: Attachment): Promise<boolean> {
    return hasArrived(this.context, channel, file)
  }

  async read(channel: Channel, file: Attachment): Promise<Buffer | undefined> {
    const chunks: Buffer[] = []
    try {
      await this.fewAtOnce(async () => {
        for await (const chunk of download(this.context, channel, file)) chunks.push(chunk)
      })
      return Buffer.concat(chunks)
    } catch (error) {
      if (isRefusal(error, 'file-pending')) return undefined
      throw error
    }
  }

  save(channel: Channel, file: Attachment, folder: string, signal?: AbortSignal): Promise<string> {
    return saveFile(this.withProgress(channel, file, signal), folder, file.name, signal)
  }

  async saveOnce(channel: Channel, file: Attachment, folder: string, signal?: AbortSignal): Promise<string> {
    return (await findSavedCopy(folder, file)) ?? this.save(channel, file, folder, signal)
  }

  saveAs(channel: Channel, file: Attachment, path: string, signal?: AbortSignal): Promise<string> {
    return saveFileAs(this.withProgress(channel, file, signal), path, signal)
  }

  private async *withProgress(channel: Channel, file: Attachment, signal?: AbortSignal) {
    const { context } = this
    const { blob } = file
    let done = 0
    try {
      for await (const chunk of download(context, channel, file, { signal })) {
        context.emit({ type: 'transfer', blob, done: (done += chunk.length) })
        yield chunk
      }
    } finally {
      context.emit({ type: 'transfer', blob })
    }
  }
}
