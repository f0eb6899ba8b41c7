// The doctor checks the config, the share and paging, and says how to fix each problem that it finds.
import { dirname, resolve } from 'node:path'
import which from 'which'
import { DEFAULT_SOURCE, defaultChannels, type Setting } from '../../common/config/settings'
import { causeOf, codeOf, messageOf, Refusal } from '../../common/model/errors'
import type { Finding, SendProblem } from '../../common/model/findings'
import type { Config } from '../config/load'
import { isForbidden, systemConfigFolder } from '../config/search'
import { pageCommand } from '../pager/page'
import { canWriteIn } from '../util/portable-fs'
import { isCutOff, isWholeShareError, type OpenShare, type Share } from '../share/share'
import { serverTime } from '../storage/probe'
import { shareProblem } from '../storage/share-problem'
import { checkChannels, checkReading, listConversations } from './conversation-checks'
import { GRANT_ACCESS_FIX } from './folder-access'
import { checkKey, hasTalkedIn, PROFILE_FIX } from './profile-checks'
import { checkRights } from './rights-checks'
import { checkClock, checkDelay, checkEvents, checkFormat, checkWriting, WRITE_FIXES } from './share-checks'
import { checkDates, checkStations } from './station-checks'
import { checkTables } from './table-checks'

interface DoctorDependencies {
  openShare: OpenShare
  version: string
  /** Sends test lines through a station of this profile, and gives the problem if that fails. */
  checkSending: (channel: number) => Promise<SendProblem | undefined>
}

const SEND_FIXES = {
  share:
    'Correct the cause named above. If permission is denied, check that this user still owns their files in the share: a restore from a backup can change that.',
  rules:
    'The share itself works, so try another channel. For a scrambled channel, cb takes the password from CBPASSWORD.',
  channel:
    'Let this user write to the folder of that channel, in "channels". If the channel is meant to be read-only, put another channel first in DefaultChannels=.',
  profile: PROFILE_FIX,
}

function checkConfig({ files, problems, profile }: Config): Finding[] {
  const read = files.length > 0 ? files.map((path) => `Read ${path}`) : ['No config file was read.']
  const fix = 'Correct that, and start CB Radio again. "cb config" shows what is in force.'
  return [
    { check: 'Config', status: 'ok', text: [...read, `The profile is ${profile}`].join('\n') },
    // An error counts as a failure, because `cb` sends nothing while the config has one.
    ...problems.map(({ text, isError }): Finding => ({
      check: 'Config',
      status: isError ? 'failure' : 'warning',
      text,
      fix,
    })),
  ]
}

/** On Windows any user can make files below %ProgramData%, until an admin forbids it. */
async function checkSystemFolder(): Promise<Finding[]> {
  const folder = systemConfigFolder(process.env)
  if (process.platform !== 'win32' || !(await canWriteIn(folder))) return []
  const text = `You can make files in ${folder}. Whoever can do that can set commands that every user of this PC runs.`
  const fix =
    'Unless you ran this as an administrator, close that folder to users: see "Installing" in the admin guide.'
  return [{ check: 'Config', status: 'warning', text, fix }]
}

async function checkSend(
  share: Share,
  { settings }: Config,
  { checkSending }: DoctorDependencies,
): Promise<Finding> {
  const check = 'Send'
  // Sending would make a share of a wrong folder, or of the empty one where a drive should be mounted.
  if ((await share.list([])).hasNoChat) {
    const text = 'Sending was not tried, since nothing in the folder belongs to CB Radio.'
    return { check, status: 'warning', text, fix: 'If it is the right folder, run "cb init" on it first.' }
  }
  try {
    const problem = await checkSending(defaultChannels(settings)[0])
    if (problem) return { check, status: 'failure', text: problem.text, fix: SEND_FIXES[problem.where] }
    return { check, status: 'ok', text: 'Two test lines reached the share. They are not shown to anybody.' }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return {
      check,
      status: 'failure',
      text: `A test line was refused. ${error.message}`,
      fix: SEND_FIXES.profile,
    }
  }
}

/** Checks that the Page= program can be found, without paging anybody. */
async function checkPage({ value, source }: Setting<string>): Promise<Finding> {
  const check = 'Page'
  if (value === '') return { check, status: 'ok', text: 'No Page= command is set, so paging is off.' }
  const fix = `Correct Page= in ${source}.`
  try {
    const [program] = pageCommand(value, 'name', process.env, process.platform === 'win32')
    const found = await which(/[\\/]/.test(program) ? resolve(dirname(source), program) : program).catch(
      () => undefined,
    )
    if (found !== undefined)
      return { check, status: 'ok', text: `Paging runs ${found}. Try it with "cb page NAME".` }
    return { check, status: 'failure', text: `The program ${program} was not found.`, fix }
  } catch (error) {
    return { check, status: 'failure', text: messageOf(error), fix }
  }
}

/** A check that cannot be finished is a failure, and the others go on unless the share itself has gone. */
async function attempt(check: string, work: Promise<Finding | Finding[]>): Promise<Finding[]> {
  try {
    return [await work].flat()
  } catch (error) {
    if (isWholeShareError(error) || isCutOff(error)) throw error
    const fix = isForbidden(error) ? GRANT_ACCESS_FIX : WRITE_FIXES[codeOf(error) ?? '']
    const text = `This could not be checked: ${causeOf(error).replace(/\.$/, '')}.`
    return [{ check, status: 'failure', text, fix: fix ?? 'Correct that cause, and run the doctor again.' }]
  }
}

/** @param fingerprint The user's, unless their key cannot be read. */
async function* checkShare(
  config: Config,
  dependencies: DoctorDependencies,
  fingerprint?: string,
): AsyncGenerator<Finding> {
  const { openShare, version } = dependencies
  const { value, source } = config.settings.Directory
  const check = 'Folder'
  if (source === DEFAULT_SOURCE) {
    const fix =
      'Set Directory= in CB_SITE.CFG, or choose File › Shared folder. "cb init FOLDER" prepares a new one.'
    yield { check, status: 'failure', text: 'No shared folder is set, so nobody else can hear you.', fix }
    return
  }
  const changed: string[] = []
  const share = openShare(value, (name) => changed.push(name))
  try {
    await share.list([])
    yield { check, status: 'ok', text: `${value} can be listed. It is set by ${source}.` }
    const format = await checkFormat(
      share,
      fingerprint !== undefined && (await hasTalkedIn(config.profile, value)),
    )
    yield format
    const writing = await attempt('Write', checkWriting(share))
    yield* writing
    const canWrite = writing.every(({ status }) => status === 'ok')
    const skew = canWrite ? (await serverTime(share)) - Date.now() : 0
    const now = Date.now() + skew
    if (format.status !== 'failure') yield await checkSend(share, config, dependencies)
    const conversations = await listConversations(share, fingerprint)
    yield* await attempt('Channels', checkChannels(share, conversations, now))
    yield* await attempt('Reading', checkReading(share, conversations, now))
    yield* await attempt('Rights', checkRights(share))
    yield* await attempt('Tables', checkTables(share, config))
    yield* await attempt('Dates', checkDates(share, conversations, now))
    yield* await attempt('Delay', checkDelay(share))
    if (canWrite) {
      yield* await attempt('Change events', checkEvents(share, changed))
      yield checkClock(skew)
    }
    yield* await attempt('Versions', checkStations(share, version, now))
  } catch (error) {
    const fix = isForbidden(error)
      ? GRANT_ACCESS_FIX
      : `Connect to the network and open the folder in a file manager. If the path is wrong, correct it in ${source}.`
    yield { check, status: 'failure', text: shareProblem(value, 'read', error), fix }
  } finally {
    await share.close()
  }
}

export async function* diagnose(config: Config, dependencies: DoctorDependencies): AsyncGenerator<Finding> {
  yield* checkConfig(config)
  yield* await checkSystemFolder()
  const { finding, fingerprint } = await checkKey(config.profile)
  yield finding
  yield* checkShare(config, dependencies, fingerprint)
  yield await checkPage(config.settings.Page)
}
