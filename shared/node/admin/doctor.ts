import { dirname, resolve } from 'node:path'
import which from 'which'
import { DEFAULT_SOURCE, type Setting } from '../../common/config/settings'
import { messageOf } from '../../common/errors'
import type { Finding } from '../../common/findings'
import type { Config } from '../config/load'
import { pageCommand } from '../pager/page'
import { isDenied, type OpenShare } from '../share/share'
import { shareProblem } from '../station/health'
import {
  checkChannels,
  checkClock,
  checkDelay,
  checkEvents,
  checkFormat,
  checkVersions,
  checkWriting,
  GRANT,
} from './share-checks'
import { checkTables } from './table-checks'

function checkConfig({ files, warnings, profile }: Config): Finding[] {
  const read = files.length > 0 ? files.map((path) => `Read ${path}`) : ['No config file was read.']
  const fix = 'Correct that, and start CB Radio again. "cb config" shows what is in force.'
  return [
    { check: 'Config', status: 'ok', text: [...read, `The profile is ${profile}`].join('\n') },
    ...warnings.map((text): Finding => ({ check: 'Config', status: 'warning', text, fix })),
  ]
}

/** Looks for the program, and pages nobody. */
async function checkPage({ value, source }: Setting<string>): Promise<Finding> {
  const check = 'Page'
  if (value === '') return { check, status: 'ok', text: 'No command is set, so there is no paging.' }
  const fix = `Correct Page= in ${source}.`
  try {
    const [program] = pageCommand(value, 'name', process.env, process.platform === 'win32')
    const found = await which(/[\\/]/.test(program) ? resolve(dirname(source), program) : program).catch(
      () => undefined,
    )
    if (found !== undefined)
      return { check, status: 'ok', text: `It runs ${found}. Try it with "cb page NAME".` }
    return { check, status: 'failure', text: `The program ${program} was not found.`, fix }
  } catch (error) {
    return { check, status: 'failure', text: messageOf(error), fix }
  }
}

async function* checkShare(config: Config, openShare: OpenShare, version: string): AsyncGenerator<Finding> {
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
    yield await checkFormat(share)
    const writing = await checkWriting(share)
    yield* writing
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
      ? GRANT
      : `Connect to the network and open the folder in a file manager. If the path is wrong, correct it in ${source}.`
    yield { check, status: 'failure', text: shareProblem(value, 'read', error), fix }
  } finally {
    await share.close()
  }
}

/** Checks the set-up. It leaves nothing on the share. */
export async function* diagnose(
  config: Config,
  openShare: OpenShare,
  version: string,
): AsyncGenerator<Finding> {
  yield* checkConfig(config)
  yield* checkShare(config, openShare, version)
  yield await checkPage(config.settings.Page)
}
