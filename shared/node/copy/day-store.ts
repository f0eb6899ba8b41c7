import { CHANNELS_FOLDER, PRIVATE_FOLDER, type SharePath } from '../../common/format/share-paths'
import { PRIVATE_CHANNEL_NAME } from '../../common/model/channels'
import { isDenied } from '../share/share'
import type { CopyFolder } from './copy-folder'
import { readableFilesOf, type DayCopy } from './day-copy'
import { fetchDay, type DaySource } from './fetch-day'
import { Journal } from './journal'
import { Packs, type Pack } from './packs'
import { SearchIndex } from './search-index'

const folderOnShare = (conversation: string): SharePath => [
  PRIVATE_CHANNEL_NAME.test(conversation) ? PRIVATE_FOLDER : CHANNELS_FOLDER,
  conversation,
]

/** A day as it is on the share now, with its pack if it could be kept. */
type FetchedDay = DayCopy & { pack?: Pack }

interface DayStoreDependencies extends DaySource {
  /** Whether the day is too long ago for any station to be writing to it. */
  isOver: (day: string) => boolean
}

/** The days that the copy holds, and the ways in which they come into it and leave it. */
export class DayStore {
  readonly packs: Packs
  readonly journal: Journal
  readonly index: SearchIndex
  /** The conversations of which nothing may be kept. */
  private excluded: readonly string[] = []

  constructor(
    readonly folder: CopyFolder,
    private readonly dependencies: DayStoreDependencies,
  ) {
    this.packs = new Packs(folder)
    this.journal = new Journal(folder, (conversation) => !this.excluded.includes(conversation))
    this.index = new SearchIndex(folder, this.packs)
  }

  async conversations(): Promise<string[]> {
    return (await this.folder.names([])).filter(
      (name) => /^\d\d$/.test(name) || PRIVATE_CHANNEL_NAME.test(name),
    )
  }

  /** Compares a day with the share, and keeps the result. Gives undefined for a day that is too large to copy. */
  async fetch(conversation: string, day: string): Promise<FetchedDay | undefined> {
    const { dependencies, journal, packs } = this
    const pack = (await packs.of(conversation)).get(day)
    const [known, dropJournal] = await Promise.all([
      pack && packs.read(conversation, pack),
      journal.beforeCopying(conversation, day),
    ])
    const isOver = dependencies.isOver(day)
    const onShare = [...folderOnShare(conversation), day]
    const copy = await fetchDay(dependencies, onShare, known, !isOver && !pack?.isFinal).catch(
      async (error: unknown) => {
        if (isDenied(error)) await this.forget(conversation, (other) => other === day)
        throw error
      },
    )
    if (!copy || copy.listing.isMissing || this.excluded.includes(conversation)) {
      if (pack && !copy?.listing.hasNoChat) await packs.remove(conversation, pack)
      return copy
    }
    const isFinal = (isOver || pack?.isFinal === true) && readableFilesOf(copy).length === copy.files.size
    const isUnchanged =
      pack &&
      known?.files.size === copy.files.size &&
      [...copy.files].every(([name, file]) => file === known.files.get(name))
    const written = await (isUnchanged
      ? packs.mark(conversation, pack, isFinal)
      : packs.write(conversation, day, copy, isFinal))
    if (written) await dropJournal()
    return { ...copy, pack: written }
  }

  /** Removes all that the copy has of some days of a conversation, or of all of them. */
  async forget(conversation: string, isGone?: (day: string) => boolean): Promise<void> {
    const names = await this.folder.names([conversation])
    const gone = names.filter((name) => isGone?.(name.slice(0, name.indexOf('.'))) ?? true)
    if (gone.length === 0) return
    if (isGone) await Promise.all(gone.map((name) => this.folder.remove([conversation, name])))
    else await this.folder.remove([conversation])
    this.packs.listAgain()
    await this.index.dropUnused(conversation)
  }

  async exclude(conversations: readonly string[]): Promise<void> {
    this.excluded = conversations
    await Promise.all(conversations.map((conversation) => this.forget(conversation)))
  }
}
