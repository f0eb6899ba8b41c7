import type { Channel } from '../../../common/model/channels'
import { codeOf } from '../../../common/model/errors'
import { cardPath, ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { DAY_MS } from '../../../common/text/dates'
import {
  CARD_TAG_LENGTH,
  MARKER_NAME,
  markerName,
  markerNameWithoutTime,
  parseMarker,
  channelTagOf,
  type Marker,
  type ChannelTag,
} from '../../../common/format/marker'
import { composeBody, recordIdOf, signRecord } from '../../crypto/signed-records'
import type { StationContext } from '../core/context'
import type { Appearance } from '../core/own-presence'
import type { ShareSalt } from '../core/share-salt'
import { ensureManifest } from './ensure-manifest'
import type { WriteProgress } from '../core/write-progress'

/** How long the marker of a station that has stopped stays. */
const MARKER_LIFE_MS = 3 * DAY_MS
const MAX_REMOVALS = 10

/**
 * Writes this station's card and marker. Calls must not overlap, so the `Transmitter`'s loop makes them. The one
 * exception is `signOffAtOnce`, in a process that is about to be killed.
 */
export class PresenceWriter {
  /** By channel, the sequence number of our last record. */
  readonly written = new Map<ChannelTag, number>()
  private signedOn = false
  private card?: string
  private marker?: { name: string; nameWithoutTime: string; renamedAt: number }

  constructor(
    private readonly context: StationContext,
    private readonly progress: WriteProgress,
    private readonly salt: ShareSalt,
  ) {}

  get hasMarker(): boolean {
    return this.marker !== undefined
  }

  wrote(channel: Channel, seq: number): void {
    // Move the channel to the end of the map, because a marker's name has space only for the latest private channels.
    this.written.delete(channelTagOf(channel))
    this.written.set(channelTagOf(channel), seq)
  }

  /** Call after a failure. The next `prepare` then checks the manifest, the card and the marker again. */
  forget(): void {
    this.signedOn = false
    this.card = undefined
  }

  /** Makes sure that the share is one we can write, that our card is up to date, and that we know the time. */
  async prepare(appearance: Appearance): Promise<void> {
    const { handle, channels, away, aliases, callers, since, isProgram } = appearance
    const { share, identity, clock, station, version } = this.context
    const { sealKey } = identity
    const card = composeBody(identity, {
      kind: 'card',
      handle,
      channels,
      away,
      aliases,
      callers,
      since,
      isProgram,
      sealKey,
      app: version,
    })
    if (!this.signedOn || clock.isStale) this.salt.value = await ensureManifest(this.context, this.progress)
    if (card !== this.card || clock.isStale) {
      const record = signRecord(identity, card, { station, seq: 0, time: clock.now() })
      await clock.measure(() => share.overwrite(cardPath(station), record))
      this.card = card
    }
    if (!this.signedOn) await this.takeOverMarker()
    this.signedOn = true
  }

  /** Renames the marker if there is news or a heartbeat is due. */
  async updateMarker(appearance: Appearance): Promise<void> {
    try {
      await this.rename(appearance)
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error
      // Someone has cleared the folder, and our card may have gone with it.
      this.forget()
      await this.prepare(appearance)
      await this.rename(appearance)
    }
  }

  private async rename({ onAir, typing }: Appearance): Promise<void> {
    const { share, clock, station, timing } = this.context
    const card = recordIdOf(this.card ?? '').slice(0, CARD_TAG_LENGTH)
    const marker: Marker = {
      station,
      onAir,
      time: clock.now(),
      card,
      written: this.written,
      typing: typing === undefined || !onAir ? undefined : channelTagOf(typing),
    }
    const [name, nameWithoutTime] = [markerName(marker), markerNameWithoutTime(marker)]
    if (!this.marker) await share.create([ON_AIR_FOLDER, name], '')
    else if (
      nameWithoutTime === this.marker.nameWithoutTime &&
      performance.now() - this.marker.renamedAt < timing.heartbeat * 0.9
    )
      return
    else await share.rename([ON_AIR_FOLDER], this.marker.name, name)
    this.marker = { name, nameWithoutTime, renamedAt: performance.now() }
  }

  /** Takes over the marker that this station's last run left, and removes a few expired markers of others. */
  private async takeOverMarker(): Promise<void> {
    const { share, clock, station } = this.context
    const surplus: string[] = []
    this.marker = undefined
    for (const name of (await share.list([ON_AIR_FOLDER], MARKER_NAME)).files) {
      const marker = parseMarker(name)
      if (marker?.station === station) {
        for (const [tag, seq] of marker.written)
          this.written.set(tag, Math.max(seq, this.written.get(tag) ?? 0))
        if (this.marker) surplus.unshift(name)
        else this.marker = { name, nameWithoutTime: markerNameWithoutTime(marker), renamedAt: -Infinity }
      } else if (marker && clock.now() - marker.time > MARKER_LIFE_MS) surplus.push(name)
    }
    await Promise.allSettled(
      surplus.slice(0, MAX_REMOVALS).map((name) => share.remove([ON_AIR_FOLDER, name])),
    )
  }
}
