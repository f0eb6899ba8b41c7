// The doctor's checks of the share. They run once the share's folder is known to be listable.
import { setTimeout as sleep } from 'node:timers/promises'
import { causeOf, codeOf } from '../../common/model/errors'
import type { Finding } from '../../common/model/findings'
import { CARDS_FOLDER, MANIFEST_FILE, ON_AIR_FOLDER, PRIVATE_FOLDER } from '../../common/format/share-paths'
import { MARKER_NAME, parseMarker } from '../../common/format/marker'
import { countOf } from '../../common/text/text'
import { fileProblemOf, type Share } from '../share/share'
import { readManifest } from '../storage/manifest'
import { probeFolder, probeName } from '../storage/probe'
import { accessTo, GRANT_ACCESS_FIX } from './folder-access'

const SLOW_MS = 150
const SKEW_MS = 60_000
const EVENT_WAIT_MS = 3000

/** @param hasTalkedHere Whether this profile has used a share at that path before. */
export async function checkFormat(share: Share, hasTalkedHere: boolean): Promise<Finding> {
  const check = 'Format'
  try {
    const { found, isEmpty, hasNoChat } = await readManifest(share)
    if (found) return { check, status: 'ok', text: 'It is a CB Radio share that this version can use.' }
    const fix =
      'Check that it is the right folder and that its drive is connected. Only then run "cb init" on it.'
    if (hasNoChat && hasTalkedHere)
      return {
        check,
        status: 'failure',
        text: 'The folder has no chat in it, although you have used it before.',
        fix,
      }
    const text = isEmpty
      ? 'The folder is empty: nobody has talked here yet, or its drive is not connected.'
      : `The folder has no ${MANIFEST_FILE}.`
    return { check, status: 'warning', text, fix }
  } catch (error) {
    if (fileProblemOf(error)) {
      const text = `Cannot read ${MANIFEST_FILE}: ${causeOf(error)}.`
      return { check, status: 'failure', text, fix: 'Let every user read that file.' }
    }
    // An error of the share has a code. One without is the manifest's own, about a newer format.
    if (codeOf(error) !== undefined) throw error
    return {
      check,
      status: 'failure',
      text: `Cannot use the share: ${causeOf(error)}.`,
      fix: 'Upgrade CB Radio on this PC.',
    }
  }
}

const FREE_SPACE_FIX = 'Free some space on the share. Keep= and "cb prune" remove old lines.'

export const WRITE_FIXES: Record<string, string> = {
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
      // The first error is the one to report, and readers ignore a test file that stays behind.
      await share.remove([...folder, first]).catch(() => undefined)
      const fix = WRITE_FIXES[codeOf(error) ?? ''] ?? GRANT_ACCESS_FIX
      return [...findings, { check, status: 'failure', text: `Cannot ${what}: ${causeOf(error)}.`, fix }]
    }
  }
  for (const name of [ON_AIR_FOLDER, CARDS_FOLDER, PRIVATE_FOLDER]) {
    if ((await accessTo(share, [name])) !== 'open') {
      const text = `Cannot read and write the folder "${name}" in it.`
      findings.push({ check: 'Write', status: 'failure', text, fix: GRANT_ACCESS_FIX })
    }
  }
  return findings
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

/** @param skew How far the file server's clock is ahead of this PC's. */
export function checkClock(skew: number): Finding {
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
