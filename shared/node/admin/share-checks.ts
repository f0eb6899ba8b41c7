// The doctor's checks of the share. They run once the share's folder is known to be listable.
import { setTimeout as sleep } from 'node:timers/promises'
import { CHANNELS, twoDigits } from '../../common/model/channels'
import { causeOf, codeOf } from '../../common/model/errors'
import type { Finding } from '../../common/model/findings'
import {
  CARD_NAME,
  CARDS_FOLDER,
  channelPath,
  CHANNELS_FOLDER,
  dayOf,
  dayPath,
  MANIFEST_FILE,
  ON_AIR_FOLDER,
  PRIVATE_FOLDER,
  type SharePath,
} from '../../common/format/share-paths'
import { DAY_MS } from '../../common/text/dates'
import { MARKER_NAME, parseMarker } from '../../common/format/marker'
import { countOf, oneLine } from '../../common/text/text'
import type { Share } from '../share/share'
import { readCard } from '../storage/cards'
import { readManifest } from '../storage/manifest'
import { listDays } from '../storage/message-files'
import { probeFolder, probeName, serverTime } from '../storage/probe'

const SLOW_MS = 150
const SKEW_MS = 60_000
const EVENT_WAIT_MS = 3000
const RECENT_MS = 30 * DAY_MS
const MAX_CARDS = 2000

export const GRANT_ACCESS_FIX =
  'Let this user, or a group of theirs, read and write that folder and all below it: see "The share" in the admin guide.'

export async function checkFormat(share: Share): Promise<Finding> {
  const check = 'Format'
  try {
    const { found, isEmpty } = await readManifest(share)
    if (found) return { check, status: 'ok', text: 'It is a CB Radio share that this version can use.' }
    const text = isEmpty
      ? 'The folder is empty: nobody has talked here yet.'
      : `The folder has no ${MANIFEST_FILE}.`
    return {
      check,
      status: 'warning',
      text,
      fix: 'Check that it is the right folder, and run "cb init" on it.',
    }
  } catch (error) {
    return {
      check,
      status: 'failure',
      text: `Cannot use the share: ${causeOf(error)}.`,
      fix: 'Upgrade CB Radio on this PC.',
    }
  }
}

/** Whether the folder has things in it, but nothing that belongs to a share. */
export async function isUnrelatedFolder(share: Share): Promise<boolean> {
  const { files, folders } = await share.list([])
  const names = [...files, ...folders]
  return (
    names.length > 0 && ![MANIFEST_FILE, CARDS_FOLDER, CHANNELS_FOLDER].some((name) => names.includes(name))
  )
}

const FREE_SPACE_FIX = 'Free some space on the share. Keep= and "cb prune" remove old lines.'

const WRITE_FIXES: Record<string, string> = {
  ENOSPC: FREE_SPACE_FIX,
  EDQUOT: FREE_SPACE_FIX,
  EBUSY: 'Have the virus scanner and the backup leave the folder "on-air" alone.',
  // The folder could be listed a moment ago, so the network is up.
  UNKNOWN: "Check this user's disk quota on the file server.",
}

export async function checkWriting(share: Share): Promise<Finding[]> {
  const [folder, first, second] = [await probeFolder(share), probeName(), probeName()]
  const steps: [string, string, () => Promise<unknown>][] = [
    [
      'Write',
      'create a file and append to it',
      () => share.create([...folder, first], '\n').then(() => share.append([...folder, first], '\n')),
    ],
    [
      'Rename',
      'rename and delete a file',
      () => share.rename(folder, first, second).then(() => share.remove([...folder, second])),
    ],
  ]
  const findings: Finding[] = []
  for (const [check, what, step] of steps) {
    try {
      await step()
      findings.push({ check, status: 'ok', text: `You can ${what}.` })
    } catch (error) {
      await share.remove([...folder, first]).catch(() => undefined)
      const fix = WRITE_FIXES[codeOf(error) ?? ''] ?? GRANT_ACCESS_FIX
      return [...findings, { check, status: 'failure', text: `Cannot ${what}: ${causeOf(error)}.`, fix }]
    }
  }
  const { folders } = await share.list([])
  for (const name of [CARDS_FOLDER, PRIVATE_FOLDER]) {
    if ((await accessTo(share, folders.includes(name) ? [name] : [])) !== 'open')
      findings.push({
        check: 'Write',
        status: 'failure',
        text: `Cannot write to the folder "${name}" in it.`,
        fix: GRANT_ACCESS_FIX,
      })
  }
  return findings
}

async function accessTo(share: Share, folder: SharePath): Promise<'open' | 'read-only' | 'closed'> {
  const works = (work: Promise<unknown>) =>
    work.then(
      () => true,
      () => false,
    )
  if (!(await works(share.list(folder, /^$/)))) return 'closed'
  const path = [...folder, probeName()]
  return (await works(share.create(path, '').then(() => share.remove(path)))) ? 'open' : 'read-only'
}

/** A new line would go to today's folder, so that folder is checked too if it exists. */
async function accessToChannel(share: Share, channel: number): ReturnType<typeof accessTo> {
  const [access, today] = [await accessTo(share, channelPath(channel)), dayOf(Date.now())]
  const hasToday = access === 'open' && (await listDays(share, channel)).includes(today)
  return hasToday ? accessTo(share, dayPath(channel, today)) : access
}

export async function checkChannels(share: Share): Promise<Finding> {
  const check = 'Channels'
  const hasFolder = (await share.list([])).folders.includes(CHANNELS_FOLDER)
  const existing = await share.list([CHANNELS_FOLDER]).then(
    ({ folders }) => folders,
    (): string[] => [],
  )
  // A channel's folder is made by the first line said there.
  const accessToNewChannel = await accessTo(share, hasFolder ? [CHANNELS_FOLDER] : [])
  const restricted = { closed: [] as string[], 'read-only': [] as string[] }
  for (const channel of CHANNELS) {
    const access = existing.includes(twoDigits(channel))
      ? await accessToChannel(share, channel)
      : accessToNewChannel
    if (access !== 'open') restricted[access].push(twoDigits(channel))
  }
  const parts = Object.entries(restricted).filter(([, channels]) => channels.length > 0)
  if (parts.length === 0)
    return { check, status: 'ok', text: `You can read and write all ${CHANNELS.length} channels.` }
  const text = parts.map(([access, channels]) => `${channels.join(' ')}: ${access} for you.`).join(' ')
  return {
    check,
    status: 'warning',
    text,
    fix: `If that is not intended, change the permissions on those channels' folders in "${CHANNELS_FOLDER}".`,
  }
}

export async function checkDelay(share: Share): Promise<Finding> {
  const times: number[] = []
  for (let round = 0; round < 5; round++) {
    const startedAt = performance.now()
    await share.list([ON_AIR_FOLDER], MARKER_NAME)
    times.push(performance.now() - startedAt)
  }
  const ms = Math.max(1, Math.round(times.sort((a, b) => a - b)[2] ?? 0))
  const [check, text] = ['Delay', `Checking for new lines takes ${ms} ms.`]
  if (ms < SLOW_MS) return { check, status: 'ok', text }
  return {
    check,
    status: 'warning',
    text,
    fix: 'Use a server that is nearer, or have the virus scanner leave the folder alone.',
  }
}

/**
 * Checks whether the share gives change events. A network drive reports this PC's own changes in any case, so
 * only an event for another station's change is proof.
 * @param changed The names that the share's watcher reports. The list grows during the check.
 */
export async function checkEvents(share: Share, changed: readonly string[]): Promise<Finding> {
  const ok = (text: string): Finding => ({ check: 'Change events', status: 'ok', text })
  const list = async () => (await share.list([ON_AIR_FOLDER], MARKER_NAME)).files
  const folder = await probeFolder(share)
  await share.watch(folder)
  const [before, name] = [await list(), probeName()]
  await share.create([...folder, name], '').then(() => share.remove([...folder, name]))
  const isAnyoneOnAir = before.some((marker) => parseMarker(marker)?.onAir)
  for (const startedAt = performance.now(); performance.now() - startedAt < EVENT_WAIT_MS;) {
    const renamed = (await list()).filter((marker) => !before.includes(marker))
    await sleep(200)
    if (renamed.some((marker) => changed.includes(marker))) return ok('They work, so lines arrive at once.')
    if (renamed.length > 0)
      return ok('Changes made on other PCs give no events, so CB Radio polls for new lines.')
    if (!isAnyoneOnAir && changed.includes(name)) break
  }
  if (!changed.includes(name)) return ok('The share gives no events, so CB Radio polls for new lines.')
  return ok('They work for changes made on this PC. No other station wrote during the test.')
}

export async function checkClock(share: Share): Promise<Finding> {
  const skew = (await serverTime(share)) - Date.now()
  const [check, seconds] = ['Clock', Math.round(Math.abs(skew) / 1000)]
  const text =
    seconds < 2
      ? 'This PC agrees with the file server.'
      : `This PC is ${countOf(seconds, 'second')} ${skew > 0 ? 'behind' : 'ahead of'} the file server.`
  if (Math.abs(skew) < SKEW_MS) return { check, status: 'ok', text }
  return {
    check,
    status: 'warning',
    text,
    fix: 'Set both clocks from a time server. Until then, lines still get the file server’s time.',
  }
}

export async function checkVersions(share: Share, ours: string): Promise<Finding> {
  const { files } = await share.list([CARDS_FOLDER], CARD_NAME)
  const cards = await Promise.all(
    files.slice(0, MAX_CARDS).map((name) => readCard(share, name.replace('.json', ''))),
  )
  const users = new Map<string, Set<string>>()
  for (const { card } of cards) {
    if (!card || Date.now() - card.time > RECENT_MS) continue
    const version = oneLine(card.app ?? 'unknown', 20)
    users.set(version, (users.get(version) ?? new Set<string>()).add(card.handle))
  }
  const compare = (a: string, b: string) => a.localeCompare(b, 'en', { numeric: true })
  const rows = [...users]
    .sort(([a], [b]) => compare(b, a))
    .map(([version, handles]) => `${version}: ${oneLine([...handles].join(', '), 100)}`)
  const [check, text] = ['Versions', [`This PC has version ${ours}.`, ...rows].join('\n')]
  if (![...users.keys()].some((version) => /^\d/.test(version) && compare(version, ours) > 0))
    return { check, status: 'ok', text }
  return {
    check,
    status: 'warning',
    text,
    fix: 'Others have a newer version. You can still talk, but upgrade when you can.',
  }
}
