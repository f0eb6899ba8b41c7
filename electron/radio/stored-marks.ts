import type { LinesRead } from '../../shared/common/format/lines-read'
import type { StoredUnread } from '../../shared/common/ipc/reading'
import { channelOfKey, isPrivate, type Channel } from '../../shared/common/model/channels'
import type { LineRef } from '../../shared/common/model/line'
import { DAY_MS } from '../../shared/common/text/dates'
import type { StationShare } from '../../shared/node/station/interfaces'
import type { Bookmark } from '../../shared/node/storage/bookmark'
import type { DesktopState } from './desktop-state'
import type { UnreadState } from './unread-state'

/** A time that is further ahead than this was taken from a wrong clock. */
const MAX_AHEAD_MS = 60_000

const NOTHING_READ: LinesRead = {}

export interface MarkFiles {
  state: DesktopState
  unreadState: UnreadState
}

/** The stored fields that have a value for each share and channel. */
interface Marks {
  bookmarks: Bookmark
  leftUnread: StoredUnread[]
  unreadFrom: LineRef
}

/** The part of the profile that says what the user has read on one share. */
export class StoredMarks {
  private readonly state: DesktopState

  constructor(
    private readonly share: StationShare,
    private readonly files: MarkFiles,
    private readonly directory: string,
  ) {
    this.state = files.state
  }

  get<Field extends keyof Marks>(field: Field, channel: Channel): Marks[Field] | undefined {
    return this.ofShare(field)[channel]
  }

  set<Field extends keyof Marks>(field: Field, channel: Channel, value: Marks[Field] | undefined): void {
    if (value === this.get(field, channel)) return
    const others = Object.entries(this.ofShare(field)).filter(([key]) => key !== String(channel))
    const ofShare = { ...Object.fromEntries(others), ...(value && { [channel]: value }) }
    const file = field === 'leftUnread' ? this.files.unreadState : this.state
    file.update({ [field]: { ...this.all[field], [this.shareKey]: ofShare } })
  }

  channelsWith(field: keyof Marks): Channel[] {
    return Object.keys(this.ofShare(field)).map(channelOfKey)
  }

  get linesRead(): LinesRead {
    return this.state.value.linesRead?.[this.shareKey] ?? NOTHING_READ
  }

  set linesRead(read: LinesRead) {
    this.state.update({ linesRead: { ...this.state.value.linesRead, [this.shareKey]: read } })
  }

  /** Notes the time of the user's first visit to the share, and tells whether this is that visit. */
  noteVisit(): boolean {
    const { bookmarks, readMarks } = this.state.value
    const times = readMarks[this.directory]
    if (times?.since === undefined)
      this.state.update({
        readMarks: { ...readMarks, [this.directory]: { ...times, since: this.share.now } },
      })
    return !bookmarks[this.shareKey] && !times
  }

  /** A channel that has no bookmark yet goes by a time: an earlier version's mark, or the user's first visit. */
  readMarkOf(channel: Channel): Bookmark | number {
    const times = this.state.value.readMarks[this.directory]
    const time = times?.[channel] ?? (isPrivate(channel) ? 0 : (times?.since ?? 0))
    const { now } = this.share
    return this.get('bookmarks', channel) ?? (time > now + MAX_AHEAD_MS ? now - DAY_MS : time)
  }

  private ofShare<Field extends keyof Marks>(field: Field): Partial<Record<Channel, Marks[Field]>> {
    return this.all[field]?.[this.shareKey] ?? {}
  }

  private get all(): { [Field in keyof Marks]?: Record<string, Record<string, Marks[Field]>> } {
    return { ...this.state.value, leftUnread: this.files.unreadState.value.leftUnread }
  }

  /** The salt stays the same when a share is moved, and changes when another share takes its place. */
  private get shareKey(): string {
    return this.share.salt ?? this.directory
  }
}
