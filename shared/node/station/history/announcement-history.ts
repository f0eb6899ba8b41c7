import { isPinOrUnpin, MAX_PINNED_LINES, pinsInForce } from '../../../common/announcements/pinned-lines'
import { dayOf, RULES_FOLDER } from '../../../common/format/share-paths'
import type { FoundLines } from '../../../common/model/amendments'
import { isGroup, type Channel } from '../../../common/model/channels'
import { onceEach, type Gap, type OnGap } from '../../../common/model/gaps'
import type { Amendment, LineRef } from '../../../common/model/line'
import { DAY_MS } from '../../../common/text/dates'
import type { SignedRecord } from '../../crypto/signed-records'
import { BOX_MARK } from '../../share/search-prefilter'
import { listPointers, pointerFolder } from '../../storage/confirmation-pointers'
import { orFileProblem, readableDays, recordIn, scanDay } from '../../storage/message-files'
import { isAmendment, type Codec } from '../core/codec'
import { historySource, type StationContext } from '../core/context'
import type { HistoryDecoder } from './history-decoder'
import type { HistorySearch } from './history-search'

/** The end of both "pin" and "unpin", and whatever is encrypted. */
const MAY_BE_ABOUT_PINS = { marks: ['pin"', BOX_MARK] }

/** These bound the work that a flood can cause. The newest ones count. */
const MAX_PINS_JUDGED = 4 * MAX_PINNED_LINES
const MAX_POINTERS_FOLLOWED = 200

interface AnnouncementHistoryDependencies {
  codec: Codec
  decode: HistoryDecoder
  search: HistorySearch
}

/** Finds a conversation's pinned lines and its lines that ask for confirmation, without going through its history. */
export class AnnouncementHistory {
  /** @param hasAllDays False for the local copy, where the lack of a day does not mean that it has been pruned. */
  constructor(
    private readonly context: StationContext,
    private readonly dependencies: AnnouncementHistoryDependencies,
    private readonly hasAllDays = true,
  ) {}

  async pinRecords(channel: Channel): Promise<{ records: Amendment[]; gaps: Gap[] }> {
    const gaps: Gap[] = []
    const onGap = onceEach((gap) => gaps.push(gap))
    const signed = await this.readPinRecords(channel, onGap)
    const all = [...signed.keys()]
    const inForce = pinsInForce(all)
    const firstDay = inForce.length > 0 ? await this.firstKeptDay(channel, onGap) : ''
    // Judging a record may take the rules of its day, so only those that matter are judged. An "unpin" needs no judging.
    const judged = await Promise.all(
      inForce
        .filter(({ target }) => dayOf(target.time) >= firstDay)
        .slice(-MAX_PINS_JUDGED)
        .flatMap((pin) => signed.get(pin) ?? [])
        .map((record) => this.dependencies.decode(record)),
    )
    return { records: [...judged.filter(isAmendment), ...all.filter(({ kind }) => kind === 'unpin')], gaps }
  }

  async askingLines(channel: Channel, since: number, known: readonly LineRef[] = []): Promise<FoundLines> {
    const listed = await orFileProblem(this.context, listPointers(this.context.share, channel))
    const pointers = (typeof listed === 'string' ? [] : listed)
      .filter(({ time }) => time >= since)
      .slice(-MAX_POINTERS_FOLLOWED)
    const found = await this.dependencies.search.lookUp(channel, [...known, ...pointers], Infinity)
    if (typeof listed === 'string')
      found.gaps.push({ channel, path: pointerFolder(channel).join('/'), cause: listed })
    return { ...found, lines: found.lines.filter(({ asksToConfirm }) => asksToConfirm) }
  }

  /** The lines before this day have been pruned, and their pins go with them. */
  private async firstKeptDay(channel: Channel, onGap: OnGap): Promise<string> {
    if (!this.hasAllDays) return ''
    const gaps: Gap[] = []
    const [first] = await readableDays(this.context, channel, (gap) => gaps.push(gap))
    gaps.forEach(onGap)
    return first ?? (gaps.length > 0 ? '' : dayOf(this.context.clock.now() - DAY_MS))
  }

  /** Each with the record that it was decoded from. */
  private async readPinRecords(channel: Channel, onGap: OnGap): Promise<Map<Amendment, SignedRecord>> {
    const signed = new Map<Amendment, SignedRecord>()
    if (this.context.off.includes('Announcements')) return signed
    const [{ codec, decode }, source] = [this.dependencies, historySource(this.context)]
    for (const { file, line } of await scanDay(source, RULES_FOLDER, [[channel, MAY_BE_ABOUT_PINS]], onGap)) {
      const record = recordIn(file, line, source)
      // In a group every record is judged, or an outsider could unpin. That costs no reading there.
      const decoded = record && (await (isGroup(channel) ? decode(record) : codec.decode(record)))
      if (record && isAmendment(decoded) && isPinOrUnpin(decoded)) signed.set(decoded, record)
    }
    return signed
  }
}
