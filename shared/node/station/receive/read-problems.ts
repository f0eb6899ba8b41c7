import { isDeepStrictEqual } from 'node:util'
import type { SharePath } from '../../../common/format/share-paths'
import type { Channel } from '../../../common/model/channels'
import type { Gap, GapCause } from '../../../common/model/gaps'
import { fileProblemOf } from '../../share/share'
import { gapInFile, type MessageFile } from '../../storage/message-files'
import type { StationContext } from '../core/context'
import { RetryBackoff } from './retry-backoff'

/** A virus scanner holds a file for a moment after each write. Only a problem that lasts longer is reported. */
const GRACE_MS = 2000

/** Keeps the files and folders of one channel that cannot be read just now, and tells the front end of them. */
export class ReadProblems {
  private readonly problems = new Map<string, { gap: Gap; since: number; backoff: RetryBackoff }>()
  /** Files that can be read, but have lost records for good. */
  private readonly damaged = new Map<string, Gap>()
  private reported: Gap[] = []

  constructor(
    private readonly context: StationContext,
    private readonly channel?: Channel,
  ) {}

  /** Gives undefined if that one file or folder cannot be read. A failure of the whole share is thrown again. */
  async attempt<T>(
    { path, day }: { path: SharePath; day?: string },
    read: () => Promise<T>,
  ): Promise<T | undefined> {
    const key = path.join('/')
    try {
      const result = await read()
      this.problems.delete(key)
      return result
    } catch (error) {
      const cause = fileProblemOf(error)
      if (!cause) throw error
      const known = this.problems.get(key) ?? { since: performance.now(), backoff: new RetryBackoff() }
      this.problems.set(key, { ...known, gap: { channel: this.channel, day, path: key, cause } })
      return undefined
    }
  }

  noteDamage(file: MessageFile, cause: GapCause): void {
    this.damaged.set(file.path.join('/'), gapInFile(file, cause))
  }

  get isEmpty(): boolean {
    return this.problems.size === 0
  }

  has(path: SharePath): boolean {
    return this.problems.size > 0 && this.problems.has(path.join('/'))
  }

  isLasting(path: SharePath): boolean {
    return performance.now() - (this.problems.get(path.join('/'))?.since ?? Infinity) >= GRACE_MS
  }

  /** Call for something that a listing shows to have been removed. */
  forget(path: SharePath): void {
    this.problems.delete(path.join('/'))
    this.damaged.delete(path.join('/'))
  }

  /** Whether to try again now. After about a minute, only catching up tries again. */
  isRetryDue(): boolean {
    return [...this.problems.values()].filter(({ backoff }) => !backoff.isOver && backoff.isDue()).length > 0
  }

  report(): void {
    if (this.problems.size + this.damaged.size + this.reported.length === 0) return
    const lasting = [...this.problems.values()].filter(({ since }) => performance.now() - since >= GRACE_MS)
    const gaps = [...lasting.map(({ gap }) => gap), ...this.damaged.values()]
    if (!isDeepStrictEqual(gaps, this.reported))
      this.context.emit({ type: 'gaps', channel: this.channel, gaps })
    this.reported = gaps
  }
}
