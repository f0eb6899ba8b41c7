import { dayOf, DAY_NAME, PRIVATE_FOLDER, type SharePath } from '../../common/format/share-paths'
import { twoDigits } from '../../common/model/channels'
import { DAY_MS } from '../../common/text/dates'
import { isDenied, withLinks, withList, type Listing, type Share } from '../share/share'
import type { Throttle } from '../share/throttle'
import { Loop } from '../util/loop'
import { CheckedReader } from './checked-reader'
import type { CopyFolder } from './copy-folder'
import { DayStore } from './day-store'
import type { OpenReader } from './history-reader'
import { KeptTables } from './kept-tables'
import { OfflineReader } from './offline-reader'
import { daysToCompare } from './restores'

const SLOW_TURN_FILE = 'slow-turn'

interface LocalCopyDependencies {
  share: Share
  throttle: Throttle
  /** The time, by whichever clock is behind. */
  now: () => number
}

/** What this PC keeps of one share, so that history is quick on a slow link and can be read without the share. */
export class LocalCopy {
  /** The share. Its listings also make the copy forget what has been pruned or forbidden. */
  readonly share: Share
  readonly tables: KeptTables
  private readonly store: DayStore
  private readonly now: () => number
  /** By conversation, what its last listing came to. */
  private readonly listings = new Map<string, string>()
  private newestDay = ''
  private comparing?: Loop

  constructor(
    readonly folder: CopyFolder,
    { share, throttle, now }: LocalCopyDependencies,
  ) {
    this.now = now
    this.share = withList(share, (path, only, withTag) =>
      this.noting(path, only, share.list(path, only, withTag)),
    )
    this.store = new DayStore(folder, { share, throttle, isOver: (day) => this.isOver(day) })
    this.tables = new KeptTables(folder)
  }

  readonly openReader: OpenReader = (purpose) =>
    new CheckedReader(this.share, this.store, purpose === 'search')

  readonly openOfflineReader: OpenReader = () => new OfflineReader(this.store)

  /** Call with each record that arrives or is sent, without its line end. */
  keep(file: SharePath, record: Buffer): void {
    this.store.journal.add(file, record)
  }

  /** Nothing is kept of these channels. The list replaces the last one. */
  exclude(channels: readonly number[]): void {
    void this.folder.change(this.store.exclude(channels.map(twoDigits)))
  }

  /** For when another share has taken this one's place. */
  forgetDays(): void {
    this.forgetConversations(() => true)
  }

  /** From now on compares one trusted day with the share each `pauseMs`, so that each has its turn in the end. */
  compareSlowly(pauseMs: number): void {
    let isFirst = true
    this.comparing ??= new Loop(async () => {
      const { store } = this
      const due = isFirst ? [] : await daysToCompare(store, await store.conversations(), 0, SLOW_TURN_FILE)
      isFirst = false
      // Nobody has asked for this day. Whoever does meets the failure then.
      for (const [conversation = '', day = ''] of due.map((key) => key.split('/')))
        await store.fetch(conversation, day).catch(() => undefined)
      return pauseMs
    })
    void this.comparing.wake()
  }

  async close(): Promise<void> {
    this.comparing?.stop()
    await Promise.all([this.store.journal.flush(), this.folder.settled()])
    await this.store.index.flush()
    await this.folder.applyLimit()
  }

  /** A later day on the share must bear the clock out, or a PC whose clock is ahead would take today for over. */
  private isOver(day: string): boolean {
    return Date.parse(day) + DAY_MS < Math.min(Date.parse(dayOf(this.now())), Date.parse(this.newestDay))
  }

  /** Passes a listing on. If it is of days or of private conversations, what it lacks leaves the copy. */
  private async noting(
    path: SharePath,
    only: RegExp | undefined,
    asking: Promise<Listing>,
  ): Promise<Listing> {
    const conversation = only === DAY_NAME ? path[1] : undefined
    if (only === undefined || (conversation === undefined && path.join() !== PRIVATE_FOLDER)) return asking
    /** @param names Undefined if the folder is forbidden. */
    const note = (names: readonly string[] | undefined) => {
      const [key, outcome] = [conversation ?? only.source, `${dayOf(this.now())} ${names?.join()}`]
      if (this.listings.get(key) === outcome) return
      this.listings.set(key, outcome)
      if (conversation === undefined)
        this.forgetConversations((name) => only.test(name) && !names?.includes(name))
      else if (names) this.forgetDaysBut(conversation, names)
      else void this.folder.change(this.store.forget(conversation))
    }
    try {
      const listing = await asking
      if (!listing.hasNoChat) note(withLinks(listing, 'folders'))
      return listing
    } catch (error) {
      if (isDenied(error)) note(undefined)
      throw error
    }
  }

  private forgetDaysBut(conversation: string, days: readonly string[]): void {
    this.newestDay = days.reduce(
      (newest, day) => (day > newest && Date.parse(day) > 0 ? day : newest),
      this.newestDay,
    )
    // A cached listing can lack a day that has only just begun.
    const [listed, today] = [new Set(days), dayOf(this.now())]
    const isGone = (day: string) => !listed.has(day) && day < today && DAY_NAME.test(day)
    void this.folder.change(this.store.forget(conversation, isGone))
  }

  private forgetConversations(isGone: (conversation: string) => boolean): void {
    const forget = async () => {
      for (const conversation of (await this.store.conversations()).filter(isGone))
        await this.store.forget(conversation)
    }
    void this.folder.change(forget())
  }
}
