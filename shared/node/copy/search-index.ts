import type { CopyFolder } from './copy-folder'
import { readableFilesOf, type DayCopy } from './day-copy'
import { summarize, SUMMARY_VERSION, type DaySummary } from './day-summary'
import type { Pack, Packs } from './packs'

const INDEX_FILE = 'index'

/** The index is saved, and leaves memory, when it has not been used for this long. */
const IDLE_MS = 5000

type Summaries = Partial<Record<string, DaySummary>>

/** A summary belongs to the bytes of one pack and to one way of summarizing, so it can be missing but never out of date. */
const keyOf = ({ day, checksum }: Pack): string => `${day}.${checksum}.${SUMMARY_VERSION}`

/** Keeps the summaries of each conversation's packs, in one file for each conversation. */
export class SearchIndex {
  private readonly loaded = new Map<string, Promise<Summaries>>()
  private readonly changed = new Set<string>()
  private timer?: NodeJS.Timeout

  constructor(
    private readonly folder: CopyFolder,
    private readonly packs: Packs,
  ) {}

  /** Starts to load a conversation's summaries, so that this is done while the share is being listed. */
  prepare(conversation: string): void {
    void this.summariesOf(conversation)
  }

  async summaryOf(conversation: string, pack: Pack): Promise<DaySummary | undefined> {
    return (await this.summariesOf(conversation))[keyOf(pack)]
  }

  async add(conversation: string, pack: Pack, day: DayCopy): Promise<DaySummary> {
    const summaries = await this.summariesOf(conversation)
    this.changed.add(conversation)
    return (summaries[keyOf(pack)] = summarize(readableFilesOf(day).map(([, { bytes }]) => bytes)))
  }

  /** Call when packs have been removed, so that nothing of their words stays behind. */
  async dropUnused(conversation: string): Promise<void> {
    await this.summariesOf(conversation)
    this.changed.add(conversation)
  }

  async flush(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    const changed = [...this.loaded].filter(([conversation]) => this.changed.delete(conversation))
    this.loaded.clear()
    await Promise.all(
      changed.map(([conversation, summaries]) => this.folder.change(this.save(conversation, summaries))),
    )
  }

  private summariesOf(conversation: string): Promise<Summaries> {
    this.timer = this.timer?.refresh() ?? setTimeout(() => void this.flush(), IDLE_MS).unref()
    const summaries =
      this.loaded.get(conversation) ??
      this.folder.load<Summaries>([conversation, INDEX_FILE]).then((stored) => stored ?? {})
    this.loaded.set(conversation, summaries)
    return summaries
  }

  private async save(conversation: string, summaries: Promise<Summaries>): Promise<void> {
    const keys = new Set([...(await this.packs.of(conversation)).values()].map(keyOf))
    const used = Object.entries(await summaries).filter(([key]) => keys.has(key))
    const file = [conversation, INDEX_FILE]
    await (used.length > 0 ? this.folder.save(file, Object.fromEntries(used)) : this.folder.remove(file))
  }
}
