import {
  channelNames,
  DEFAULT_SOURCE,
  defaultChannels,
  featuresOff,
  itemsIn,
} from '../../common/config/settings'
import { causeOf, Refusal } from '../../common/model/errors'
import type { NetworkEvent } from '../../common/network/network'
import { spellingsFor } from '../../common/rules/tables'
import type { Config } from '../config/load'
import { identityOf, loadStoredIdentity } from '../crypto/identity'
import { KnownKeys } from '../profile/known-keys'
import { makePrivateFolder } from '../util/local-files'
import { scrambledChannels } from '../profile/scrambled-channels'
import type { OpenShare } from '../share/share'
import { openProgress } from './core/progress'
import { takeSlot } from './core/slot'
import { Station } from './station'
import { TIMING, type Timing } from './core/timing'

export interface StationOptions {
  config: Pick<Config, 'profile' | 'settings' | 'tableFolders'>
  openShare: OpenShare
  version: string
  /** Also hears what happens while the station opens. */
  listener: (event: NetworkEvent) => void
  /** By channel. One that the profile has scrambled is locked unless its password is here. */
  passwords?: ReadonlyMap<number, string>
  timing?: Timing
  /** For party: the name that picks its line of the partytab. */
  program?: string
}

/** Touches only the local disk, so it is quick whatever the state of the share. */
export async function openStation(options: StationOptions): Promise<Station> {
  const { config, listener, passwords = [], timing = TIMING, ...rest } = options
  const { profile, settings } = config
  const directory = settings.Directory.value
  const listeners = new Set([listener])
  const warn = (text: string) => listeners.forEach((each) => each({ type: 'notice', text }))
  try {
    // The stand-in for a shared folder is ours to make. One that the user named never is.
    if (settings.Directory.source === DEFAULT_SOURCE) await makePrivateFolder(directory)
    await makePrivateFolder(profile)
    const identity = identityOf(await loadStoredIdentity(profile, warn))
    const scrambled = await scrambledChannels(profile)
    const slot = await takeSlot(profile)
    const progress = await openProgress(profile, slot.station, directory, warn)
    const [handle, refreshMs] = [settings.Handle.value, settings.Refresh.value * 1000]
    const parts = {
      ...rest,
      profile,
      directory,
      handle,
      refreshMs,
      maxFileBytes: settings.MaxFile.value * 1024 * 1024,
      off: featuresOff(settings),
      leaders: itemsIn(settings.Leaders.value),
      tableFolders: config.tableFolders ?? [],
      channelNames: channelNames(settings),
      spellingsOf: spellingsFor(channelNames(settings), defaultChannels(settings)[0]),
      pins: await KnownKeys.open(profile, warn),
      timing,
      identity,
      slot,
      progress,
      listeners,
    }
    const station = new Station(parts)
    for (const channel of scrambled) station.lock(channel)
    for (const [channel, password] of passwords) station.setPassword(channel, password)
    await station.resume()
    return station
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(`Cannot use the profile folder ${profile}: ${causeOf(error)}.`)
  }
}
