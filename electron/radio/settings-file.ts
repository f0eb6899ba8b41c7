import type { Keyword, Preferences, Values } from '../../shared/common/config/settings'
import { Refusal } from '../../shared/common/model/errors'
import { saveUserSettings } from '../../shared/node/config/save-settings'
import { loadConfig, type Config, type Invocation } from '../../shared/node/config/load'
import { isLocked, whyLocked } from '../../shared/node/config/locks'
import type { Warn } from '../../shared/node/util/local-files'
import { openShare } from '../../shared/node/config/installation'
import { shareProblem } from '../../shared/node/storage/share-problem'

export type Changes = Partial<Pick<Values, 'Directory' | 'Handle'> & Preferences>

async function requireShare(directory: string): Promise<void> {
  const share = openShare(directory, () => undefined)
  try {
    await share.list([])
  } catch (error) {
    throw new Refusal(shareProblem(directory, 'read', error))
  } finally {
    await share.close()
  }
}

/** Saves settings to the profile and puts them in `config`. If they cannot be saved, nothing changes. One call at a time. */
export async function changeSettings(
  config: Config,
  invocation: Invocation,
  changes: Changes,
  warn: Warn,
): Promise<void> {
  const locked = (Object.keys(changes) as Keyword[]).find((keyword) => isLocked(config.settings, keyword))
  if (locked) throw new Refusal(whyLocked(config.settings, locked))
  if (changes.Directory !== undefined) await requireShare(changes.Directory)
  const source = await saveUserSettings(config.profile, changes, warn)
  const nextTime = (await loadConfig(invocation)).settings
  for (const [keyword, value] of Object.entries(changes) as [keyof Changes, unknown][]) {
    Object.assign(config.settings, { [keyword]: { value, source } })
    if (nextTime[keyword].value !== value)
      warn(`${keyword} is saved, but ${nextTime[keyword].source} will override it at the next start.`)
  }
}
