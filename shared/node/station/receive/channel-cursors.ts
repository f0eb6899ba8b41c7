import { channelPath, dayOf, dayPath } from '../../../common/format/share-paths'
import type { Channel } from '../../../common/model/channels'
import { DAY_MS } from '../../../common/text/dates'
import { isDenied } from '../../share/share'
import { bookmarkKeyOf, type Bookmark } from '../../storage/bookmark'
import { listDays, listMessageFiles } from '../../storage/message-files'
import { allFinished } from '../../util/waiting'
import type { StationContext } from '../core/context'
import { FileTail, type FileHistory } from './file-tail'
import type { ReadProblems } from './read-problems'

/** A day whose folder may still hold records that we have not had. */
interface OpenDay {
  /** By file. A file that has been removed keeps its cursor, because a listing can also miss it by mistake. */
  tails: Map<string, FileTail>
  listed: FileTail[]
  /** The folder was there before we started, and has not been listed yet. */
  hasHistory: boolean
  /** The folder has been listed since the last moment at which anyone could write to it. */
  isOver: boolean
}

/**
 * Keeps a cursor for each file of a channel that can still grow, or that has not been read to its end. A day is
 * closed only after it has been read completely, however long that takes, so a gap in polling needs no special care.
 */
export class ChannelCursors {
  /** In the order of their days and parts. */
  tails: FileTail[] = []
  private readonly open = new Map<string, OpenDay>()
  private readonly closed = new Set<string>()

  /** @param hasHistory False for a conversation that began after we started. All its lines are new. */
  constructor(
    private readonly context: StationContext,
    private readonly channel: Channel,
    private readonly dependencies: { history: FileHistory; problems: ReadProblems },
    private hasHistory: boolean,
  ) {}

  /** How far every file has been read. */
  get bookmark(): Bookmark {
    const today = dayOf(this.context.clock.earliest())
    const tails = [...this.open.values()].flatMap((day) => [...day.tails.values()])
    return {
      closedDay: [...this.closed].reduce((last, day) => (day > last && day < today ? day : last), ''),
      ends: Object.fromEntries(
        tails.flatMap(({ file, lastBytes }) => (lastBytes ? [[bookmarkKeyOf(file), lastBytes]] : [])),
      ),
    }
  }

  /** Lists the channel's days, and the files of each open day. Gives false if the channel cannot be listed. */
  async findFiles(): Promise<boolean> {
    const days = await this.listDays()
    if (!days) return false
    const isCurrent = this.currentDayTest()
    this.openAndClose(days, isCurrent)
    try {
      await allFinished(
        [...this.open].map(([name, day]) => this.listFiles(name, day, days.includes(name), !isCurrent(name))),
      )
    } finally {
      this.tails = [...this.open.values()]
        .flatMap(({ listed }) => listed)
        .sort((a, b) => a.file.day.localeCompare(b.file.day) || a.file.part - b.file.part)
    }
    return true
  }

  private listDays(): Promise<string[] | undefined> {
    const { share, health } = this.context
    return this.dependencies.problems.attempt({ path: channelPath(this.channel) }, async () => {
      // A channel that is closed to this user is no fault, so it is not reported as a gap.
      const days = await listDays(share, this.channel).catch((error: unknown) => {
        if (!isDenied(error)) throw error
      })
      health.setAllowed('read', this.channel, days !== undefined)
      return days ?? undefined
    })
  }

  /** Opens each listed day that can hold new records, and closes those that have been read completely. */
  private openAndClose(listed: readonly string[], isCurrent: (day: string) => boolean): void {
    const { start } = this.dependencies.history
    const [firstDay, startDay] = [start.firstDay(), dayOf(start.time)]
    for (const [name, { isOver, listed: tails }] of this.open) {
      if (!isOver || isCurrent(name) || tails.some(({ unfinished }) => unfinished)) continue
      this.open.delete(name)
      this.closed.add(name)
    }
    for (const day of listed.filter((each) => !this.open.has(each))) {
      // A closed day becomes current again if a clock is put back.
      const wasClosed = this.closed.delete(day)
      if (isCurrent(day) || (!wasClosed && day >= (this.hasHistory ? startDay : firstDay)))
        this.open.set(day, {
          tails: new Map(),
          listed: [],
          hasHistory: this.hasHistory || wasClosed,
          isOver: false,
        })
      else this.closed.add(day)
    }
    this.hasHistory = false
  }

  /**
   * Gives a test of whether a station may be writing to a day now. Yesterday and the future count, because its clock
   * may differ from ours. So do the days around this PC's own date, in case the server's clock is the wrong one.
   */
  private currentDayTest(): (day: string) => boolean {
    const yesterday = dayOf(this.context.clock.now() - DAY_MS)
    const aroundOwnDate = [-1, 0, 1].map((days) => dayOf(Date.now() + days * DAY_MS))
    return (day) => day >= yesterday || aroundOwnDate.includes(day)
  }

  private async listFiles(name: string, day: OpenDay, exists: boolean, isOver: boolean): Promise<void> {
    const { history, problems } = this.dependencies
    const files = await problems.attempt({ path: dayPath(this.channel, name), day: name }, async () =>
      exists ? listMessageFiles(this.context.share, this.channel, name) : [],
    )
    if (!files) return
    const before = day.listed
    day.listed = files.map((file) => {
      const tail =
        day.tails.get(bookmarkKeyOf(file)) ??
        new FileTail(this.context, file, day.hasHistory ? history : undefined)
      day.tails.set(bookmarkKeyOf(file), tail)
      // The day is closed when each of its files has had this last read.
      if (isOver && !day.isOver) tail.unfinished ??= 'later'
      return tail
    })
    const listed = new Set(day.listed)
    for (const tail of before) if (!listed.has(tail)) problems.forget(tail.file.path)
    day.isOver = isOver && exists
    day.hasHistory &&= !exists
  }
}
