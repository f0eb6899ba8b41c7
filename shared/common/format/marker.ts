import { isChannelNumber, isGroup, isPrivate, twoDigits, type Channel } from '../model/channels'
import { groupIdOf } from '../model/group'
import { DAY_MS } from '../text/dates'
import { dayOf, FORMAT_VERSION } from './share-paths'

/** How a marker names a channel: by its number, by the start of both fingerprints, or by the start of a group's id. */
export type ChannelTag = number | string

/** What a station tells the others through the name of its empty file in on-air/. */
export interface Marker {
  station: string
  onAir: boolean
  /** When the marker was last renamed, by the file server's clock. */
  time: number
  /** The first characters of the id of the station's card. */
  card: string
  /**
   * For each channel that the station has written to, the sequence number of its last record there. Private
   * channels are in order from the oldest to the newest.
   */
  written: ReadonlyMap<ChannelTag, number>
  /** The channel on which the user is typing. */
  typing?: ChannelTag
  /** The record by which the station last named a channel. */
  named?: { channel: number; tag: string }
  /** The record by which the station last changed a group, and that group's channel tag. */
  regrouped?: { group: string; tag: string }
}

/** How long the marker of a station that has stopped stays. Until then the station counts as in use. */
export const MARKER_LIFE_MS = 3 * DAY_MS

export const CARD_TAG_LENGTH = 6
const HALF_TAG_LENGTH = 5

/**
 * The news is the last part of a marker's name. With this much, the whole name fits the 255 characters that
 * file systems allow.
 */
const MAX_NEWS_LENGTH = 180

export const MARKER_NAME = new RegExp(
  `^([0-9a-f]{16})\\.${FORMAT_VERSION}\\.(on|off)\\.(\\d{4}-\\d\\d-\\d\\d)\\.([0-9a-z]{1,6})\\.([0-9a-f]{${CARD_TAG_LENGTH}})\\.([0-9a-z_.-]*)$`,
)

const ENTRY = /^(t)?(?:(\d\d)|p([0-9a-f]{10}))([0-9a-z]{0,8})$/

const NAMED_ENTRY = /(?:^|_)n(\d\d)([0-9a-f]{16})(?:_|$)/

const REGROUPED_ENTRY = /(?:^|_)g([0-9a-f]{10})([0-9a-f]{16})(?:_|$)/

const halfTagOf = (sender: string): string => sender.slice(0, HALF_TAG_LENGTH)

export function channelTagOf(channel: Channel): ChannelTag {
  if (isGroup(channel)) return groupIdOf(channel).slice(0, 2 * HALF_TAG_LENGTH)
  return isPrivate(channel) ? channel.split('.').map(halfTagOf).join('') : channel
}

/** Whether the tag may name a pair that this person is in. A tag is too short to make that certain. */
export const mayBePrivateTagOf = (tag: ChannelTag, sender: string): tag is string =>
  typeof tag === 'string' && (tag.startsWith(halfTagOf(sender)) || tag.endsWith(halfTagOf(sender)))

const formatTag = (tag: ChannelTag): string => (typeof tag === 'number' ? twoDigits(tag) : `p${tag}`)

function formatNews({ written, typing, named, regrouped }: Marker): string {
  const entries = [...written].map(([tag, seq]) => `${formatTag(tag)}${seq.toString(36)}`)
  if (typing !== undefined) entries.push(`t${formatTag(typing)}`)
  if (named) entries.push(`n${twoDigits(named.channel)}${named.tag}`)
  if (regrouped) entries.push(`g${regrouped.group}${regrouped.tag}`)
  const isDroppable = (entry: string) => entry.startsWith('p')
  while (entries.join('_').length > MAX_NEWS_LENGTH && entries.filter(isDroppable).length > 1)
    entries.splice(entries.findIndex(isDroppable), 1)
  if (regrouped && entries.join('_').length > MAX_NEWS_LENGTH) entries.pop()
  // Windows drops a dot at the end of a name, so "no news" needs a character.
  return entries.join('_') || '_'
}

/** The longest entry is "p", a tag, a sequence number and a separator. */
const MAX_ENTRY_LENGTH = 2 + 2 * HALF_TAG_LENGTH + 8

/**
 * Whether a station may have written to a private channel since its marker `before`, and dropped that entry again for
 * lack of space. It drops the oldest first, so nothing is lost while an entry of the earlier marker remains.
 */
export function mayHaveDroppedNews(marker: Marker, before: Marker | undefined): boolean {
  const entries = [...marker.written].filter(([tag]) => typeof tag === 'string')
  if (entries.length === 0 || entries.some(([tag, seq]) => before?.written.get(tag) === seq)) return false
  // A typing flag may have taken the space of an entry a moment ago.
  return formatNews(marker).length > MAX_NEWS_LENGTH - 2 * MAX_ENTRY_LENGTH
}

export function markerName(marker: Marker): string {
  const { station, onAir, time, card } = marker
  const day = dayOf(time)
  const timeOfDay = Math.floor(time - Date.parse(day)).toString(36)
  return [station, FORMAT_VERSION, onAir ? 'on' : 'off', day, timeOfDay, card, formatNews(marker)].join('.')
}

export function parseMarker(name: string): Marker | undefined {
  const [, station, flag, day = '', timeOfDay = '', card = '', rest = ''] = MARKER_NAME.exec(name) ?? []
  const time = Date.parse(day) + parseInt(timeOfDay, 36)
  if (station === undefined || Number.isNaN(time)) return undefined

  const written = new Map<ChannelTag, number>()
  let typing: ChannelTag | undefined
  const news = rest.replace(/\..*/, '')
  for (const entry of news.split('_')) {
    const [, isTyping, digits, pair, seq] = ENTRY.exec(entry) ?? []
    const tag = pair ?? (isChannelNumber(Number(digits)) ? Number(digits) : undefined)
    if (isTyping) typing = tag
    else if (tag !== undefined && seq) written.set(tag, parseInt(seq, 36))
  }
  const [, channel, tag] = NAMED_ENTRY.exec(news) ?? []
  const named = tag === undefined ? undefined : { channel: Number(channel), tag }
  const [, group, changeTag = ''] = REGROUPED_ENTRY.exec(news) ?? []
  const regrouped = group === undefined ? undefined : { group, tag: changeTag }
  return { station, onAir: flag === 'on', time, card, written, typing, named, regrouped }
}

/** The marker's name without its time, so that a heartbeat alone does not change the result. */
export const markerNameWithoutTime = (marker: Marker): string => markerName({ ...marker, time: 0 })
