import {
  channelNames,
  DEFAULT_SOURCE,
  featuresOff,
  itemsIn,
  type Keyword,
} from '../../shared/common/config/settings'
import type { Setup } from '../../shared/common/ipc/setup'
import { CHANNELS } from '../../shared/common/model/channels'
import { VERSION } from '../../shared/node/config/installation'
import { isLocked } from '../../shared/node/config/locks'
import type { DisabledList } from '../../shared/node/profile/disabled-users'
import type { Station } from '../../shared/node/station/station'
import type { UserSettings } from './user-settings'

/** Collects what the renderer needs to know about the settings and the user's choices. */
export function buildSetup(
  { config: { settings }, invocation, preferences }: UserSettings,
  station: Station,
  disabled: DisabledList,
  awayMessage: string | undefined,
): Setup {
  return {
    me: station.me,
    directory: settings.Directory.value,
    isLocal: settings.Directory.source === DEFAULT_SOURCE,
    channelNames: channelNames(settings),
    scrambling: Object.fromEntries(CHANNELS.map((channel) => [channel, station.scrambling.stateOf(channel)])),
    disabledChannels: disabled.value.channels,
    disabledUsers: disabled.value.users,
    preferences,
    off: featuresOff(settings),
    locked: (Object.keys(settings) as Keyword[]).filter((keyword) => isLocked(settings, keyword)),
    leaders: itemsIn(settings.Leaders.value),
    motd: settings.Motd.value,
    away: awayMessage,
    copyright: settings.Copyright.value,
    help: invocation.flags.help,
    hasPageCommand: settings.Page.value !== '',
    version: VERSION,
  }
}
