// A search trusts the days that are over, since comparing years of them with the share would take thousands of calls.
// These are the ways in which it still notices that one has changed, as when it is restored from a backup.
import { DAY_NAME } from '../../common/format/share-paths'
import { withLinks, type Listing } from '../share/share'
import type { DayStore } from './day-store'
import type { Pack } from './packs'

const SEEN_FILE = 'seen'

const CALLS_PER_LISTING = 2

/** On a slow link each of the two helpers may check a day's folder for itself. */
const CALLS_PER_DAY = CALLS_PER_LISTING + 1

/** Each file of a day is looked at. One that can still grow is also opened, checked, read and closed. */
const callsFor = ({ fileCount, isFinal }: Pack): number => CALLS_PER_DAY + fileCount * (isFinal ? 1 : 5)

/** A conversation's folder on the share at one time. */
interface FolderState {
  tag?: string
  /** Oldest first. */
  days: string[]
  /** The files that are named like days. An admin makes or renames one to say that something has been restored. */
  signs?: string
}

export const folderStateOf = (listing: Listing): FolderState => ({
  tag: listing.tag,
  days: withLinks(listing, 'folders').sort(),
  signs: listing.files.toSorted().join(),
})

export const hasBeenSeen = async ({ folder }: DayStore, conversation: string): Promise<boolean> =>
  (await folder.sizeOf([conversation, SEEN_FILE])) > 0

/** Whether the folder has changed in some other way than by gaining new days and losing its oldest ones. */
export function isUnexplainedChange(before: FolderState, now: FolderState): boolean {
  if (before.signs !== now.signs) return true
  const [first = '~', last = ''] = [now.days[0], before.days.at(-1)]
  const kept = before.days.filter((day) => day >= first)
  if (kept.join() !== now.days.filter((day) => day <= last).join()) return true
  return before.tag !== now.tag && before.days.join() === now.days.join()
}

/** If a conversation's folder looks restored, each of its days must be compared with the share before it is trusted. */
export async function distrustIfRestored(
  { folder, packs }: DayStore,
  conversation: string,
  now: FolderState,
): Promise<void> {
  const file = [conversation, SEEN_FILE]
  const before = await folder.load<FolderState>(file)
  if (JSON.stringify(before) === JSON.stringify(now)) return
  if (!before || isUnexplainedChange(before, now)) {
    const all = [...(await packs.of(conversation)).values()]
    await Promise.all(all.map((pack) => packs.mark(conversation, pack, false)))
  }
  await folder.save(file, now)
}

/**
 * Picks the trusted days whose turn it is to be compared with the share, as "conversation/day". It picks at least one
 * if there is any, and no more than `calls` file calls pay for after the conversations and their other days are read.
 * @param turnFile Keeps the last day that was picked, so that each day has its turn.
 */
export async function daysToCompare(
  { folder, packs }: DayStore,
  conversations: readonly string[],
  calls: number,
  turnFile: string,
): Promise<string[]> {
  /** By "conversation/day", the calls that comparing it takes. */
  const trusted = new Map<string, number>()
  let spent = CALLS_PER_LISTING * conversations.length
  for (const conversation of conversations) {
    for (const pack of (await packs.of(conversation)).values()) {
      if (!DAY_NAME.test(pack.day)) continue
      if (pack.isFinal) trusted.set(`${conversation}/${pack.day}`, callsFor(pack))
      else spent += callsFor(pack)
    }
  }
  const all = [...trusted.keys()].sort()
  const last = (await folder.load<string>([turnFile])) ?? ''
  const picked: string[] = []
  for (const day of [...all.filter((key) => key > last), ...all.filter((key) => key <= last)]) {
    if ((spent += trusted.get(day) ?? 0) > calls && picked.length > 0) break
    picked.push(day)
  }
  if (picked.length < all.length) void folder.note([turnFile], picked.at(-1) ?? '')
  return picked
}
