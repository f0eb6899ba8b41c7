// The names of everything on the share. docs/format.md is the specification.
import { isPrivate, twoDigits, type Channel, type GroupChannel } from '../model/channels'
import { groupIdOf } from '../model/group'

export const FORMAT_VERSION = 1

/** A path inside the share, as a list of names. */
export type SharePath = readonly string[]

export const MANIFEST_FILE = 'cb-share.json'
export const CHANNELS_FOLDER = 'channels'
export const PRIVATE_FOLDER = 'private'
export const CARDS_FOLDER = 'stations'
export const ON_AIR_FOLDER = 'on-air'

/** A folder that has none of these names has no chat in it. */
export const TOP_NAMES = [MANIFEST_FILE, CHANNELS_FOLDER, PRIVATE_FOLDER, CARDS_FOLDER, ON_AIR_FOLDER]

/** The UTC day of a time, such as "2026-12-21", which is also the name of that day's folder. */
export const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10)

export const DAY_NAME = /^\d{4}-\d\d-\d\d$/

export const MESSAGE_FILE_NAME = /^[a-z0-9_-]+\.([0-9a-f]{16})(?:-(\d{1,9}))?\.jsonl$/

export const CARD_NAME = /^[0-9a-f]{16}\.json$/

/** The name under which an attachment is stored. */
export const BLOB_NAME = /^[0-9a-f]{16}\.[0-9a-f]{16}$/

/** The name of a stored attachment, or of the partial file that an interrupted upload left behind. */
export const ATTACHMENT_FILE_NAME = /^[0-9a-f]{16}\.[0-9a-f]{16}(\.[0-9a-f]{8}\.part)?$/

/**
 * The folder beside a channel's day folders that holds a copy of each record with a lasting effect, such as a
 * topic.
 */
export const RULES_FOLDER = 'rules'

export const cardPath = (station: string): SharePath => [CARDS_FOLDER, `${station}.json`]

/** Where a user's PCs tell each other what has been read. Each has a file that is named like its card. */
export const linesReadFolder = (fingerprint: string): SharePath => [PRIVATE_FOLDER, fingerprint]

export const channelPath = (channel: Channel): SharePath =>
  isPrivate(channel) ? [PRIVATE_FOLDER, channel] : [CHANNELS_FOLDER, twoDigits(channel)]

export const dayPath = (channel: Channel, day: string): SharePath => [...channelPath(channel), day]

/** A record that names a channel, or changes a group, is known by its tag, which is the start of its id. */
export const nameTagOf = (id: string): string => id.slice(0, 16)

export const TAGGED_FILE_NAME = /^[0-9a-f]{16}\.json$/

export const namesPath = (channel: number): SharePath => [...channelPath(channel), 'names']

export const namePath = (channel: number, tag: string): SharePath => [...namesPath(channel), `${tag}.json`]

export const groupChangesPath = (channel: GroupChannel): SharePath => [...channelPath(channel), 'changes']

export const groupChangePath = (channel: GroupChannel, tag: string): SharePath => [
  ...groupChangesPath(channel),
  `${tag}.json`,
]

export const INVITATION_NAME = /^[0-9a-f]{32}\.[0-9a-f]{16}$/

/** Where others tell a user of the groups that they have added them to. */
export const invitationsPath = (fingerprint: string): SharePath => [PRIVATE_FOLDER, `${fingerprint}.groups`]

export const invitationPath = (fingerprint: string, channel: GroupChannel, station: string): SharePath => [
  ...invitationsPath(fingerprint),
  `${groupIdOf(channel)}.${station}`,
]

export const attachmentsPath = (channel: Channel, day: string): SharePath => [
  ...dayPath(channel, day),
  'files',
]

/**
 * The handle is in the name only for people who browse the folder, so it is cut down to characters that are
 * safe on any disk.
 */
export function messageFileName(handle: string, station: string, part: number): string {
  const slug = handle
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 24)
    .replace(/^-|-$/g, '')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d|)$/, '$1_')
  return `${slug}.${station}${part > 0 ? `-${part}` : ''}.jsonl`
}

/** Gives undefined for any other name, such as a sync tool's conflict copy. */
export function parseMessageFileName(name: string): { station: string; part: number } | undefined {
  const [, station, part = 0] = MESSAGE_FILE_NAME.exec(name) ?? []
  return station === undefined ? undefined : { station, part: Number(part) }
}
