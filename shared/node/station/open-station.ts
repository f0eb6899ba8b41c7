import { DEFAULT_SOURCE } from '../../common/config/settings'
import { causeOf, Refusal } from '../../common/model/errors'
import type { NetworkEvent } from '../../common/network/network'
import type { Config } from '../config/load'
import { CopyFolder, copyRootIn } from '../copy/copy-folder'
import { identityOf, loadStoredIdentity } from '../crypto/identity'
import { KnownKeys } from '../profile/known-keys'
import { scrambledChannels } from '../profile/scrambled-channels'
import { takeSlot } from '../profile/slot'
import type { OpenShare } from '../share/share'
import { makePrivateFolder } from '../util/local-files'
import { discardFolder } from '../util/portable-fs'
import { assembleStation } from './assemble'
import { EventStream } from './core/event-stream'
import { openProgress, shareLastSeenAt } from './core/write-progress'
import { TIMING, type Timing } from './core/timing'
import { Station } from './station'

export interface StationOptions {
  config: Pick<Config, 'profile' | 'settings' | 'tableFolders'>
  openShare: OpenShare
  version: string
  /** Unlike a later subscriber, this one also gets the events that occur while the station opens. */
  listener: (event: NetworkEvent) => void
  /** By channel. A channel that the profile has scrambled is locked unless its password is here. */
  passwords?: ReadonlyMap<number, string>
  /** By channel, newest first. They only read. */
  earlierPasswords?: ReadonlyMap<number, readonly string[]>
  timing?: Timing
  /** For party, the name that it was started under, which picks its line of the partytab. */
  program?: string
  /** For a bot, a door or a link, which has a key of its own. Its card says so, and has nothing about the user. */
  isService?: boolean
  /** Reads all history from the share itself, and leaves the local copy alone. */
  withoutCopy?: boolean
}

/** Opens a station. This touches only the local disk, so it is quick even if the share is dead. */
export async function openStation(options: StationOptions): Promise<Station> {
  const {
    config,
    listener,
    passwords = [],
    earlierPasswords = [],
    timing = TIMING,
    withoutCopy,
    ...rest
  } = options
  const { profile, settings, tableFolders } = config
  const directory = settings.Directory.value
  const events = new EventStream()
  events.subscribe(listener)
  try {
    // With no Directory= set, we make a local folder to serve as the share. A folder that the user names must exist.
    if (settings.Directory.source === DEFAULT_SOURCE) await makePrivateFolder(directory)
    await makePrivateFolder(profile)
    const identity = identityOf(await loadStoredIdentity(profile, events.warn))
    const scrambled = await scrambledChannels(profile)
    const slot = await takeSlot(profile)
    const progress = await openProgress(profile, slot.station, directory, events.warn)
    const seenByOtherSlot =
      progress.value.salt === undefined ? await shareLastSeenAt(profile, slot.station, directory) : undefined
    const knownKeys = await KnownKeys.open(profile, events.warn)
    const copyBytes = settings.Cache.value * 1024 * 1024
    // A site that turns the copy off does not want the old one to stay either.
    if (copyBytes === 0) await discardFolder(copyRootIn(profile))
    const copyFolder =
      copyBytes === 0 || withoutCopy ? undefined : new CopyFolder(profile, directory, copyBytes)
    const stored = { copyFolder, identity, slot, progress, seenByOtherSlot, knownKeys }
    const parts = assembleStation({ ...rest, ...stored, profile, settings, tableFolders, timing, events })
    for (const channel of scrambled) parts.passwords.lock(channel)
    for (const [channel, password] of passwords) parts.passwords.setPassword(channel, password)
    for (const [channel, earlier] of earlierPasswords) parts.passwords.setEarlierPasswords(channel, earlier)
    await parts.shareConnection.sendLeftovers()
    return new Station(parts)
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(`Cannot use the profile folder ${profile}: ${causeOf(error)}.`)
  }
}
