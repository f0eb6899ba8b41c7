import { checksumOf, type CopyFolder } from './copy-folder'
import { packDay, unpackDay, type DayCopy } from './day-copy'

/**
 * All that is known about a pack is in its name, and a pack's bytes never change. So the programs of one profile need no
 * lock, and cannot leave one file at odds with another.
 */
const PACK_NAME = /^([\d-]{10}|rules)\.(\d+)\.(\d+)\.([0-9a-f]{8})\.(final|open)$/

/** A listing of the copy is used for this long. What other programs change meanwhile costs at most a reading. */
const LISTING_MS = 2000

export interface Pack {
  day: string
  bytes: number
  fileCount: number
  checksum: string
  /** The day was over, and all of it could be read, when the pack was last compared with the share. */
  isFinal: boolean
}

const nameOf = ({ day, bytes, fileCount, checksum, isFinal }: Pack): string =>
  [day, bytes, fileCount, checksum, isFinal ? 'final' : 'open'].join('.')

/** The copied days of each conversation. A conversation goes by the name of its folder on the share. */
export class Packs {
  private readonly listings = new Map<string, { at: number; packs: Promise<Map<string, Pack>> }>()

  constructor(private readonly folder: CopyFolder) {}

  /** By day. */
  of(conversation: string): Promise<Map<string, Pack>> {
    const known = this.listings.get(conversation)
    if (known && performance.now() - known.at < LISTING_MS) return known.packs
    const packs = this.list(conversation)
    this.listings.set(conversation, { at: performance.now(), packs })
    return packs
  }

  /** Gives undefined if the pack has gone or is damaged. */
  async read(conversation: string, pack: Pack): Promise<DayCopy | undefined> {
    const bytes = await this.folder.read([conversation, nameOf(pack)])
    if (bytes && checksumOf(bytes) === pack.checksum) return unpackDay(bytes)
    await this.remove(conversation, pack)
    return undefined
  }

  /** Takes the place of the day's earlier pack. Gives undefined if there is no room for it. */
  async write(conversation: string, day: string, copy: DayCopy, isFinal: boolean): Promise<Pack | undefined> {
    const bytes = packDay(copy)
    const pack = {
      day,
      bytes: bytes.length,
      fileCount: copy.files.size,
      checksum: checksumOf(bytes),
      isFinal,
    }
    const earlier = (await this.of(conversation)).get(day)
    if (earlier) await this.remove(conversation, earlier)
    if (!(await this.folder.write([conversation, nameOf(pack)], bytes))) return undefined
    ;(await this.of(conversation)).set(day, pack)
    return pack
  }

  async mark(conversation: string, pack: Pack, isFinal: boolean): Promise<Pack> {
    if (pack.isFinal === isFinal) return pack
    const marked = { ...pack, isFinal }
    // A pack that is in doubt must not keep the name of one that is trusted.
    if (!(await this.folder.rename([conversation, nameOf(pack)], [conversation, nameOf(marked)])) && !isFinal)
      await this.folder.remove([conversation, nameOf(pack)])
    ;(await this.of(conversation)).set(pack.day, marked)
    return marked
  }

  async remove(conversation: string, pack: Pack): Promise<void> {
    await this.folder.remove([conversation, nameOf(pack)])
    const packs = await this.of(conversation)
    if (packs.get(pack.day)?.checksum === pack.checksum) packs.delete(pack.day)
  }

  /** Call after files have been removed in some other way. */
  listAgain(): void {
    this.listings.clear()
  }

  private async list(conversation: string): Promise<Map<string, Pack>> {
    const packs = new Map<string, Pack>()
    const rivals: Pack[] = []
    for (const name of await this.folder.names([conversation])) {
      const [, day, bytes, fileCount, checksum = '', state] = PACK_NAME.exec(name) ?? []
      if (day === undefined) continue
      const pack = {
        day,
        bytes: Number(bytes),
        fileCount: Number(fileCount),
        checksum,
        isFinal: state === 'final',
      }
      const other = packs.get(day)
      if (other) rivals.push(other, pack)
      packs.set(day, pack)
    }
    // Two programs have each written a day, and nothing says which of them saw it last.
    for (const pack of rivals) {
      packs.delete(pack.day)
      await this.folder.remove([conversation, nameOf(pack)])
    }
    return packs
  }
}
