import { PRIVATE_FOLDER, type SharePath } from '../../common/format/share-paths'
import type { Listing, ScanJob, ScanResult } from '../share/share'
import { readerOfDay, type DayCopy } from './day-copy'
import type { DayStore } from './day-store'
import type { HistoryReader } from './history-reader'
import { scanDayCopy, scanEach } from './scan-days'
import { scanPack } from './scan-pack'

/** Reads history from the copy alone. What is not there is left out, so the caller must say that lines may be missing. */
export class OfflineReader implements HistoryReader {
  /** By conversation, the day that is being read. */
  private readonly current = new Map<string, { day: string; copy: Promise<DayCopy> }>()
  private readonly journalDays = new Map<string, Promise<string[]>>()

  constructor(private readonly store: DayStore) {}

  async list(folder: SharePath, only?: RegExp): Promise<Listing> {
    if (folder.length > 2) return (await this.dayAt(folder)).listing
    const [top, conversation] = folder
    const names =
      conversation !== undefined
        ? [...(await this.journalDaysOf(conversation)), ...(await this.store.packs.of(conversation)).keys()]
        : top === PRIVATE_FOLDER
          ? await this.store.conversations()
          : []
    return { files: [], folders: [...new Set(names)].filter((name) => only?.test(name) ?? true) }
  }

  async read(file: SharePath, offset: number, length: number): Promise<Buffer> {
    return readerOfDay(await this.dayAt(file)).read(file, offset, length)
  }

  async readEnd(file: SharePath, length: number): Promise<{ offset: number; bytes: Buffer }> {
    return readerOfDay(await this.dayAt(file)).readEnd(file, length)
  }

  scan(jobs: readonly ScanJob[]): Promise<ScanResult> {
    return scanEach(jobs, async (job) => {
      const [, conversation = '', day = ''] = job.folder
      const pack = (await this.store.packs.of(conversation)).get(day)
      const isAllInPack = pack?.isFinal && !(await this.journalDaysOf(conversation)).includes(day)
      const found = isAllInPack ? await scanPack(this.store, conversation, pack, job) : undefined
      return found ?? scanDayCopy(await this.load(conversation, day), job)
    })
  }

  private journalDaysOf(conversation: string): Promise<string[]> {
    const days = this.journalDays.get(conversation) ?? this.store.journal.daysOf(conversation)
    this.journalDays.set(conversation, days)
    return days
  }

  private dayAt([, conversation = '', day = '']: SharePath): Promise<DayCopy> {
    const known = this.current.get(conversation)
    const copy = known?.day === day ? known.copy : this.load(conversation, day)
    this.current.set(conversation, { day, copy })
    return copy
  }

  private async load(conversation: string, day: string): Promise<DayCopy> {
    const { journal, packs } = this.store
    await this.journalDaysOf(conversation)
    const pack = (await packs.of(conversation)).get(day)
    return journal.addTo(pack && (await packs.read(conversation, pack)), conversation, day)
  }
}
