import { CHANNELS_FOLDER, DAY_NAME, type SharePath } from '../../common/format/share-paths'
import type { FileProblem } from '../../common/model/gaps'
import { scanToEnd } from '../share/scan-folders'
import {
  asFileProblem,
  withLinks,
  type Listing,
  type ScanJob,
  type ScanResult,
  type Share,
} from '../share/share'
import { readerOfDay, type DayCopy } from './day-copy'
import type { DayStore } from './day-store'
import type { HistoryReader } from './history-reader'
import { daysToCompare, distrustIfRestored, hasBeenSeen, folderStateOf } from './restores'
import { scanDayCopy, scanEach } from './scan-days'
import { scanPack } from './scan-pack'

const MAX_DAYS_AHEAD = 64

/**
 * A search may make about this many file calls. What it does not need for its listings and for the days that can still
 * change goes to comparing trusted days with the share, and so a small share is compared whole each time.
 */
const CALLS_PER_SEARCH = 250
const SEARCH_TURN_FILE = 'search-turn'

const MISSING_FOLDER: Listing = { files: [], folders: [], isMissing: true }

const keyOf = (path: SharePath): string => path.slice(1, 3).join('/')

/**
 * Reads history through the copy while the share is there. A day that is listed is first compared with the share. A
 * scan trusts the days that are over, as far as restores.ts allows.
 */
export class CheckedReader implements HistoryReader {
  readonly daysAtOnce = MAX_DAYS_AHEAD
  /** The days that have been read ahead, and the day that each conversation is at. */
  private readonly days = new Map<string, Promise<DayCopy | undefined>>()
  private readonly currentDays = new Map<string, string>()
  private readonly listed: string[] = []
  private usedChannels?: Promise<Listing | FileProblem>
  private toCompare?: Promise<Set<string>>

  constructor(
    private readonly share: Share,
    private readonly store: DayStore,
    private readonly isSearch: boolean,
  ) {}

  async list(folder: SharePath, only?: RegExp): Promise<Listing> {
    const [, conversation = '', day] = folder
    if (day === undefined && only !== DAY_NAME) return this.share.list(folder, only)
    if (day === undefined) return this.isSearch ? this.listDaysToSearch(folder) : this.listDays(folder)
    const former = this.currentDays.get(conversation)
    if (former !== undefined && former !== keyOf(folder)) this.days.delete(former)
    this.currentDays.set(conversation, keyOf(folder))
    return (await this.readerFor(folder)).list(folder, only)
  }

  async read(file: SharePath, offset: number, length: number): Promise<Buffer> {
    return (await this.readerFor(file)).read(file, offset, length)
  }

  async readEnd(file: SharePath, length: number): Promise<{ offset: number; bytes: Buffer }> {
    return (await this.readerFor(file)).readEnd(file, length)
  }

  scan(jobs: readonly ScanJob[]): Promise<ScanResult> {
    return scanEach(jobs, (job) => this.scanDay(job))
  }

  async readAhead([, conversation = '']: SharePath, days: readonly string[], bytes: number): Promise<void> {
    if (this.days.has(`${conversation}/${days[0]}`)) return
    const packs = await this.store.packs.of(conversation)
    const sizes = [...packs.values()].flatMap((pack) => (DAY_NAME.test(pack.day) ? pack.bytes : []))
    const usual = sizes.length > 0 ? sizes.reduce((sum, size) => sum + size) / sizes.length : bytes / 2
    let expected = 0
    for (const day of days.slice(0, MAX_DAYS_AHEAD)) {
      if (expected >= bytes) return
      expected += packs.get(day)?.bytes ?? usual
      // If the day is read after all, its failure is met then.
      this.dayAt(conversation, day).catch(() => undefined)
    }
  }

  private dayAt(conversation: string, day: string): Promise<DayCopy | undefined> {
    const fetching = this.days.get(`${conversation}/${day}`) ?? this.store.fetch(conversation, day)
    this.days.set(`${conversation}/${day}`, fetching)
    return fetching
  }

  private async readerFor([, conversation = '', day = '']: SharePath) {
    const copy = await this.dayAt(conversation, day)
    return copy ? readerOfDay(copy) : this.share
  }

  /** At a conversation's first reading its folder is noted, or a later search could trust none of the days read now. */
  private async listDays(folder: SharePath): Promise<Listing> {
    const [{ share, store }, [, conversation = '']] = [this, folder]
    const listing = await share.list(folder, DAY_NAME)
    const noteFolder = async () => {
      if (listing.isMissing || (await hasBeenSeen(store, conversation))) return
      await distrustIfRestored(
        store,
        conversation,
        folderStateOf({ ...listing, ...(await share.versionOf(folder)) }),
      )
    }
    await store.folder.change(noteFolder())
    return listing
  }

  private async listDaysToSearch(folder: SharePath): Promise<Listing> {
    const [top, conversation = ''] = folder
    this.store.index.prepare(conversation)
    const isUnused = top === CHANNELS_FOLDER && (await this.isUnused(conversation))
    const listing = isUnused ? MISSING_FOLDER : await this.share.list(folder, DAY_NAME, true)
    if (listing.isMissing) return listing
    this.listed.push(conversation)
    await distrustIfRestored(this.store, conversation, folderStateOf(listing))
    return listing
  }

  /** One listing of the channels costs less than looking for each that nobody has used. */
  private async isUnused(channel: string): Promise<boolean> {
    this.usedChannels ??= this.share.list([CHANNELS_FOLDER]).catch(asFileProblem)
    const [used, packs] = await Promise.all([this.usedChannels, this.store.packs.of(channel)])
    // Anything at all under the channel's name is for its own listing to judge.
    return (
      typeof used !== 'string' &&
      packs.size === 0 &&
      ![...withLinks(used, 'folders'), ...used.files].includes(channel)
    )
  }

  private daysDue(): Promise<Set<string>> {
    const pick = async () =>
      new Set(
        this.isSearch ? await daysToCompare(this.store, this.listed, CALLS_PER_SEARCH, SEARCH_TURN_FILE) : [],
      )
    return (this.toCompare ??= pick())
  }

  private async scanDay(job: ScanJob): Promise<ScanResult> {
    const { share, store } = this
    const [, conversation = '', day = ''] = job.folder
    const isDue = (await this.daysDue()).has(`${conversation}/${day}`)
    const pack = (await store.packs.of(conversation)).get(day)
    const trusted = pack?.isFinal && !isDue ? await scanPack(store, conversation, pack, job) : undefined
    if (trusted) return trusted
    const copy = await store.fetch(conversation, day)
    if (!copy) return scanToEnd(share, [job])
    // Going through the pack gives it a summary now, while its bytes are at hand.
    const found = copy.pack?.isFinal ? await scanPack(store, conversation, copy.pack, job, copy) : undefined
    return found ?? scanDayCopy(copy, job)
  }
}
