import { readdir, stat, statfs } from 'node:fs/promises'
import { join } from 'node:path'
import pLimit from 'p-limit'
import { discardFile } from '../util/portable-fs'

/** The copy leaves this much of the disk free, because the outbox needs it more. */
const RESERVE_BYTES = 100 * 1024 * 1024

/** Other programs of the profile write too, so the folder is measured again after this long, or this part of the limit. */
const MEASURED_FOR_MS = 60_000
const MEASURED_FOR_PART = 0.05

/** A file of a day has a name that starts with the day. A pack's name goes on with its size. */
const NAME_START = /^(\d{4}-\d\d-\d\d)\.(?:(\d+)\.)?/

/** Files go in the order of their ranks: those of other shares, then the days from the oldest on, then the rest. */
const rankOf = (name: string): string => NAME_START.exec(name)?.[1] ?? 'last'

interface HeldFile {
  path: string
  bytes: number
  rank: string
}

async function filesIn(folder: string, isOwn: (path: string) => boolean): Promise<HeldFile[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => [])
  const [files, others]: [HeldFile[], Promise<HeldFile[]>[]] = [[], []]
  for (const entry of entries) {
    const file = { path: `${folder}/${entry.name}`, rank: isOwn(folder) ? rankOf(entry.name) : '' }
    const size = NAME_START.exec(entry.name)?.[2]
    if (entry.isDirectory()) others.push(filesIn(join(folder, entry.name), isOwn))
    else if (size !== undefined) files.push({ ...file, bytes: Number(size) })
    else
      others.push(
        stat(file.path).then(
          ({ size: bytes }) => [{ ...file, bytes }],
          () => [],
        ),
      )
  }
  return files.concat(...(await Promise.all(others)))
}

/** Keeps the copies of all of a profile's shares within the size that `Cache=` gives. */
export class SizeLimit {
  private readonly inTurn = pLimit(1)
  /** In the order of their ranks. */
  private files: HeldFile[] = []
  private freeBytes = 0
  private writtenBytes = 0
  private measuredAt = -Infinity

  /** @param ownFolder The part of `root` that is for the share in use. */
  constructor(
    private readonly root: string,
    private readonly ownFolder: string,
    private readonly limitBytes: number,
  ) {}

  /** Removes older days until `bytes` more fit in the file of that name. Tells whether they do. */
  makeRoom(name: string, bytes: number): Promise<boolean> {
    return this.inTurn(async () => {
      const isOld = performance.now() - this.measuredAt > MEASURED_FOR_MS
      if (isOld || this.writtenBytes > this.limitBytes * MEASURED_FOR_PART) await this.measure()
      while (
        this.freeBytes < 0 ||
        (this.freeBytes < bytes && (this.files[0]?.rank ?? 'last') < rankOf(name))
      ) {
        const oldest = this.files.shift()
        if (!oldest) break
        await discardFile(oldest.path)
        this.freeBytes += oldest.bytes
      }
      if (this.freeBytes < bytes) return false
      this.freeBytes -= bytes
      this.writtenBytes += bytes
      return true
    })
  }

  private async measure(): Promise<void> {
    const [files, disk] = await Promise.all([
      filesIn(this.root, (folder) => folder.startsWith(this.ownFolder)),
      statfs(join(this.root, '..')).catch(() => undefined),
    ])
    const used = files.reduce((sum, { bytes }) => sum + bytes, 0)
    const onDisk = disk ? Math.max(0, disk.bavail * disk.bsize - RESERVE_BYTES) : Infinity
    this.files = files.sort((a, b) => (a.rank < b.rank ? -1 : Number(a.rank > b.rank)))
    this.freeBytes = Math.min(this.limitBytes - used, onDisk)
    this.writtenBytes = 0
    this.measuredAt = performance.now()
  }
}
