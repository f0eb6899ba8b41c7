// The doctor checks the config, the share and paging, and says how to fix each problem that it finds.
import { dirname, resolve } from 'node:path'
import which from 'which'
import { DEFAULT_SOURCE, defaultChannels, type Setting } from '../../common/config/settings'
import { messageOf, Refusal } from '../../common/model/errors'
import type { Finding, SendProblem } from '../../common/model/findings'
import type { Config } from '../config/load'
import { systemConfigFolder } from '../config/search'
import { pageCommand } from '../pager/page'
import { canWriteIn } from '../util/portable-fs'
import { isDenied, type OpenShare, type Share } from '../share/share'
import { shareProblem } from '../storage/share-problem'
import {
  checkChannels,
  checkClock,
  checkDelay,
  checkEvents,
  checkFormat,
  checkVersions,
  checkWriting,
  GRANT_ACCESS_FIX,
  isUnrelatedFolder,
} from './share-checks'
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
  profile: 'Check that this user can write to the profile folder, and that its disk has free space.',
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
  // Sending would turn an unrelated folder into a share.
  if (await isUnrelatedFolder(share)) {
    const text = 'Sending was not tried, since the folder has files in it, but none that belong to CB Radio.'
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

async function* checkShare(config: Config, dependencies: DoctorDependencies): AsyncGenerator<Finding> {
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
    const format = await checkFormat(share)
    yield format
    const writing = await checkWriting(share)
    yield* writing
    if (format.status !== 'failure') yield await checkSend(share, config, dependencies)
    yield await checkChannels(share)
    yield* await checkTables(share, config)
    yield await checkDelay(share)
    if (writing.every(({ status }) => status === 'ok')) {
      yield await checkEvents(share, changed)
      yield await checkClock(share)
    }
    yield await checkVersions(share, version)
  } catch (error) {
    const fix = isDenied(error)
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
  yield* checkShare(config, dependencies)
  yield await checkPage(config.settings.Page)
}
