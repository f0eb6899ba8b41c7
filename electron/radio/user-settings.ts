import {
  featuresOff,
  PREFERENCES,
  whyOff,
  type Feature,
  type FixedKeyword,
  type Keyword,
  type Preferences,
  type Settings,
  type Values,
} from '../../shared/common/config/settings'
import { Refusal } from '../../shared/common/model/errors'
import { openShare } from '../../shared/node/config/installation'
import { loadConfig, type Config, type Invocation } from '../../shared/node/config/load'
import { isLocked, whyLocked } from '../../shared/node/config/locks'
import { saveUserSettings } from '../../shared/node/config/save-settings'
import { shareProblem } from '../../shared/node/storage/share-problem'
import type { Warn } from '../../shared/node/util/local-files'

export type SettingChanges = Partial<Pick<Values, 'Directory' | 'Handle'> & Preferences>

async function requireReadableShare(directory: string): Promise<void> {
  const share = openShare(directory, () => undefined)
  try {
    await share.list([])
  } catch (error) {
    throw new Refusal(shareProblem(directory, 'read', error))
  } finally {
    await share.close()
  }
}

/** The settings that are in force in the desktop app: those read at the start, with the user's changes since then. */
export class UserSettings {
  constructor(
    readonly config: Config,
    readonly invocation: Invocation,
    private readonly warn: Warn,
  ) {}

  get<K extends FixedKeyword>(keyword: K): Settings[K]['value'] {
    return this.config.settings[keyword].value
  }

  get preferences(): Preferences {
    return Object.fromEntries(PREFERENCES.map((keyword) => [keyword, this.get(keyword)])) as Preferences
  }

  /** Throws a `Refusal` if the site has turned the feature off. */
  requireFeature(feature: Feature): void {
    const reason = whyOff(featuresOff(this.config.settings), feature)
    if (reason !== undefined) throw new Refusal(reason)
  }

  /**
   * Saves settings to the profile and puts them in `config`. If they cannot be saved, nothing changes. Call this
   * through `Radio.changeSettings`, which keeps calls from overlapping and tells the station and the renderer of the
   * change.
   */
  async save(changes: SettingChanges): Promise<void> {
    const { settings, profile } = this.config
    const locked = (Object.keys(changes) as Keyword[]).find((keyword) => isLocked(settings, keyword))
    if (locked) throw new Refusal(whyLocked(settings, locked))
    if (changes.Directory !== undefined) await requireReadableShare(changes.Directory)
    const source = await saveUserSettings(profile, changes, this.warn)
    const atNextStart = (await loadConfig(this.invocation)).settings
    for (const [keyword, value] of Object.entries(changes) as [keyof SettingChanges, unknown][]) {
      Object.assign(settings, { [keyword]: { value, source } })
      if (atNextStart[keyword].value !== value)
        this.warn(
          `${keyword} is saved, but ${atNextStart[keyword].source} will override it at the next start.`,
        )
    }
  }
}
