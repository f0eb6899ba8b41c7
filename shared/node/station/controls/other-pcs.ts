import type { LinesRead } from '../../../common/format/lines-read'
import { linesReadSchema, sealedSchema } from '../../../common/format/records'
import { CARD_NAME, linesReadFolder } from '../../../common/format/share-paths'
import { MAX_RECORD_BYTES } from '../../../common/model/limits'
import { DAY_MS } from '../../../common/text/dates'
import { Sealer } from '../../crypto/sealer'
import { composeBody, openRecord, signRecord } from '../../crypto/signed-records'
import { asFileProblem } from '../../share/share'
import { wholeLines } from '../../storage/message-files'
import type { StationContext } from '../core/context'
import type { Transmitter } from '../send/transmitter'

/** Anyone can put files in the folder, so only this many are read. */
const MAX_OTHER_FILES = 20

/** A PC that is still in use makes its file again. */
const FILE_LIFE_MS = 90 * DAY_MS

/** Takes the place of a channel in the box's additional data. */
const PURPOSE = 'read'

/** Exchanges what has been read with the user's other PCs, through one sealed file for each of them. */
export class OtherPcs {
  private readonly context: StationContext
  private readonly sealer: Sealer
  /** By station. A file that is being overwritten cannot be read, and its last content counts meanwhile. */
  private readonly told = new Map<string, { read: LinesRead; time: number }>()
  private listed: string[] = []
  private written?: LinesRead

  constructor(private readonly dependencies: { context: StationContext; transmitter: Transmitter }) {
    this.context = dependencies.context
    this.sealer = new Sealer(this.context.identity)
  }

  async read(): Promise<LinesRead[]> {
    const { files } = await this.context.share.list(this.folder, CARD_NAME)
    this.listed = files.map((name) => name.replace('.json', ''))
    const others = this.listed.filter((each) => !this.context.isOfOurSlot(each)).slice(0, MAX_OTHER_FILES)
    for (const station of this.told.keys()) if (!others.includes(station)) this.told.delete(station)
    await Promise.all(others.map((station) => this.readFileOf(station)))
    return [...this.told.values()].map(({ read }) => read)
  }

  async tell(read: LinesRead): Promise<void> {
    const { clock, health, identity, isOfOurSlot, share } = this.context
    const hasOthers = this.listed.some((station) => !isOfOurSlot(station))
    if (this.listed.includes(this.context.station) && (!hasOthers || read === this.written)) return
    // The transmitter's first run settles the station's id, and finds a share of a newer format.
    await this.dependencies.transmitter.wake()
    if ((health.readProblem ?? health.writeProblem) !== undefined) return
    const [{ station }, time] = [this.context, clock.now()]
    const body = composeBody(identity, this.sealer.seal({ read }, PURPOSE, identity.sealKey))
    await share.overwrite(this.pathOf(station), signRecord(identity, body, { station, seq: 0, time }))
    this.written = read
    const isStale = (other: string) =>
      isOfOurSlot(other) || (this.told.get(other)?.time ?? time) < clock.earliest() - FILE_LIFE_MS
    const stale = this.listed.filter((other) => other !== station && isStale(other))
    // A file that stays does no harm, since what it tells is still true.
    await Promise.allSettled(stale.map((other) => share.remove(this.pathOf(other))))
  }

  private async readFileOf(station: string): Promise<void> {
    const { identity, share } = this.context
    const bytes = await share.read(this.pathOf(station), 0, MAX_RECORD_BYTES).catch(asFileProblem)
    const [first] = typeof bytes === 'string' ? [] : wholeLines(bytes)
    const record = first && openRecord(first.line)
    const sealed = sealedSchema.safeParse(record?.fields).data
    if (!sealed || record?.sender !== identity.fingerprint || record.station !== station) return
    const content = this.sealer.open(sealed, PURPOSE, record.sender)
    const read =
      content instanceof Object && 'read' in content && linesReadSchema.safeParse(content.read).data
    if (read) this.told.set(station, { read, time: record.time })
  }

  private get folder() {
    return linesReadFolder(this.context.identity.fingerprint)
  }

  private pathOf(station: string) {
    return [...this.folder, `${station}.json`]
  }
}
