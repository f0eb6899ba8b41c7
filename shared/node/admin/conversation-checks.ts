// The doctor's checks of the folders of channels and private conversations.
import {
  attachmentsPath,
  BLOB_NAME,
  channelPath,
  DAY_NAME,
  dayOf,
  dayPath,
  MESSAGE_FILE_NAME,
  PRIVATE_FOLDER,
  RULES_FOLDER,
  type SharePath,
} from '../../common/format/share-paths'
import { CHANNELS, twoDigits, type Channel } from '../../common/model/channels'
import { causeOf } from '../../common/model/errors'
import { someOf, type Finding } from '../../common/model/findings'
import { countOf } from '../../common/text/text'
import { fileProblemOf, type Share } from '../share/share'
import { pointerFolder } from '../storage/confirmation-pointers'
import { accessTo, isPermitted, type FolderAccess } from './folder-access'

/** A long history is checked from the newest day back, for this long. */
const READING_MS = 5000

/** A channel or a private conversation. */
export interface Conversation {
  channel: Channel
  /** This user may not list its folder. */
  isClosed: boolean
  /** The names of its day folders. */
  days: string[]
}

async function privateChannelsOf(share: Share, fingerprint: string): Promise<string[]> {
  const ours = new RegExp(`^(${fingerprint}\\.[0-9a-f]{32}|[0-9a-f]{32}\\.${fingerprint})$`)
  const listing = share.list([PRIVATE_FOLDER], ours)
  // The check of writing has failed already if that folder is closed.
  return (await isPermitted(listing)) ? (await listing).folders : []
}

/** @param fingerprint The user's, if it is known. Other people's private conversations are left out. */
export async function listConversations(share: Share, fingerprint?: string): Promise<Conversation[]> {
  const channels = [...CHANNELS, ...(fingerprint ? await privateChannelsOf(share, fingerprint) : [])]
  return Promise.all(
    channels.map(async (channel) => {
      const listing = share.list(channelPath(channel), DAY_NAME)
      const isClosed = !(await isPermitted(listing))
      return { channel, isClosed, days: isClosed ? [] : (await listing).folders }
    }),
  )
}

/** An admin may restrict a channel on purpose, so that is no failure. */
function describeRestrictions(accesses: readonly (readonly [Channel, FolderAccess])[]): Finding {
  const check = 'Channels'
  const parts = ['closed', 'read-only'].flatMap((restriction) => {
    const numbers = accesses.flatMap(([channel, access]) =>
      typeof channel === 'number' && access === restriction ? twoDigits(channel) : [],
    )
    return numbers.length > 0 ? `${numbers.join(' ')}: ${restriction} for you.` : []
  })
  if (parts.length === 0)
    return { check, status: 'ok', text: `You can read and write all ${CHANNELS.length} channels.` }
  const fix = 'If that is not intended, change the permissions on those channels\' folders in "channels".'
  return { check, status: 'warning', text: parts.join(' '), fix }
}

/** The folders that a new line, file or topic would need, and that refuse it although its channel is not restricted. */
async function blockedFolders(
  share: Share,
  channel: Channel,
  access: FolderAccess,
  now: number,
): Promise<SharePath[]> {
  if (access !== 'open') return typeof channel === 'number' ? [] : [channelPath(channel)]
  const blocked: SharePath[] = []
  const today = dayOf(now)
  for (const folder of [
    dayPath(channel, today),
    attachmentsPath(channel, today),
    [...channelPath(channel), RULES_FOLDER],
    pointerFolder(channel),
  ]) {
    const listing = share.list(folder, /^$/)
    const isMissing = (await isPermitted(listing)) && (await listing).isMissing
    if (!isMissing && (await accessTo(share, folder)) !== 'open') blocked.push(folder)
  }
  return blocked
}

export async function checkChannels(
  share: Share,
  conversations: readonly Conversation[],
  now: number,
): Promise<Finding> {
  const accesses: [Channel, FolderAccess][] = []
  const blocked: SharePath[] = []
  for (const { channel } of conversations) {
    const access = await accessTo(share, channelPath(channel))
    accesses.push([channel, access])
    blocked.push(...(await blockedFolders(share, channel, access, now)))
  }
  const restrictions = describeRestrictions(accesses)
  if (blocked.length === 0) return restrictions
  const text = `You cannot add to these folders, so what you send there does not arrive:\n${someOf(blocked.map((path) => path.join('/')))}`
  return {
    check: restrictions.check,
    status: 'failure',
    text: restrictions.status === 'ok' ? text : `${text}\n${restrictions.text}`,
    fix: 'Give each the same permissions as the folder above it. After a restore, see "Backup" in the admin guide.',
  }
}

/** Opens files, and notes those that cannot be read. A failure of the whole share is thrown. */
class ReadingTest {
  fileCount = 0
  readonly problems: string[] = []

  constructor(private readonly share: Share) {}

  async tryFolder(folder: SharePath, names: RegExp): Promise<void> {
    const listing = await this.share.list(folder, names).catch((error: unknown) => this.note(folder, error))
    const paths = listing?.files.map((name) => [...folder, name]) ?? []
    this.fileCount += paths.length
    await Promise.all(
      paths.map((path) => this.share.read(path, 0, 1).catch((error: unknown) => this.note(path, error))),
    )
  }

  private note(path: SharePath, error: unknown): undefined {
    const problem = fileProblemOf(error)
    if (!problem) throw error
    // What was listed a moment ago and is missing now has been pruned.
    if (problem !== 'missing') this.problems.push(`${path.join('/')}: ${causeOf(error)}`)
    return undefined
  }
}

export async function checkReading(
  share: Share,
  conversations: readonly Conversation[],
  now: number,
): Promise<Finding> {
  const test = new ReadingTest(share)
  const tryDay = async (channel: Channel, day: string) => {
    const before = test.problems.length
    await test.tryFolder(dayPath(channel, day), MESSAGE_FILE_NAME)
    if (test.problems.length === before) await test.tryFolder(attachmentsPath(channel, day), BLOB_NAME)
  }
  const readable = conversations.filter(({ isClosed }) => !isClosed)
  await Promise.all(
    readable.map(({ channel }) => test.tryFolder([...channelPath(channel), RULES_FOLDER], MESSAGE_FILE_NAME)),
  )
  const days = [...new Set(readable.flatMap((each) => each.days))].filter((day) => day <= dayOf(now)).sort()
  let oldestTried = ''
  for (const startedAt = performance.now(); days.length > 0 && performance.now() - startedAt < READING_MS;) {
    const day = (oldestTried = days.pop() ?? '')
    await Promise.all(
      readable.filter((each) => each.days.includes(day)).map(({ channel }) => tryDay(channel, day)),
    )
  }
  const [check, extent] = ['Reading', days.length > 0 ? ` Days before ${oldestTried} were not checked.` : '']
  if (test.problems.length === 0)
    return {
      check,
      status: 'ok',
      text: `You can read the ${countOf(test.fileCount, 'file')} of lines and attachments.${extent}`,
    }
  return {
    check,
    status: 'failure',
    text: `You miss the lines or attachments in these places, which you cannot read.${extent}\n${someOf(test.problems.sort())}`,
    fix: 'If permission is denied, let everyone who may read the channel read them. After a restore, see "Backup" in the admin guide.',
  }
}
