import type { Channel } from '../../../common/model/channels'
import { ON_AIR_FOLDER } from '../../../common/format/share-paths'
import {
  CARD_TAG_LENGTH,
  channelTagOf,
  MARKER_LIFE_MS,
  markerName,
  markerNameWithoutTime,
  parseMarker,
  type Marker,
} from '../../../common/format/marker'
import type { StationContext } from '../core/context'
import type { Appearance } from '../core/own-presence'
import type { OwnStation } from '../core/own-station'

const MAX_REMOVALS = 10

/** The heartbeats of an office are spread over this part of their interval. */
const HEARTBEAT_SPREAD = 1 / 15

/**
 * All stations beat at about the same moment by the server's clock. In between, the folder of markers does not change,
 * and an NFS client can then list it with one request, however many stations there are.
 */
export const untilNextHeartbeat = ({ clock, timing: { heartbeat } }: StationContext): number =>
  heartbeat - (clock.now() % heartbeat) + Math.random() * heartbeat * HEARTBEAT_SPREAD

/** Writes this station's marker. It knows the marker by its exact name, since anyone can make one with our id. */
export class OwnMarker {
  private last?: { nameWithoutTime: string; beat: number }

  constructor(
    private readonly context: StationContext,
    private readonly own: OwnStation,
  ) {}

  wrote(channel: Channel, seq: number): void {
    const { state } = this.own
    const tag = channelTagOf(channel)
    // The channel goes to the end, because a marker's name has space only for the latest private channels.
    state.written = [...state.written.filter(([other]) => other !== tag), [tag, seq]]
  }

  /** Makes the marker, or renames it if there is news or a heartbeat is due. */
  async write({ onAir, typing, named }: Appearance, cardId: string): Promise<void> {
    const { share, clock, timing } = this.context
    const { state } = this.own
    const marker: Marker = {
      station: state.id,
      onAir,
      time: clock.now(),
      card: cardId.slice(0, CARD_TAG_LENGTH),
      written: new Map(state.written),
      typing: typing === undefined || !onAir ? undefined : channelTagOf(typing),
      named,
      regrouped: state.regrouped,
    }
    const [name, nameWithoutTime] = [markerName(marker), markerNameWithoutTime(marker)]
    const [former] = state.markers
    const beat = Math.floor(marker.time / timing.heartbeat)
    const isFresh = nameWithoutTime === this.last?.nameWithoutTime && beat === this.last.beat
    if (former !== undefined && isFresh) return
    state.markers = former === undefined ? [name] : [former, name]
    if (former === undefined) await share.create([ON_AIR_FOLDER, name], '')
    else await share.rename([ON_AIR_FOLDER], former, name)
    state.markers = [name]
    this.last = { nameWithoutTime, beat }
  }

  /** Removes a few of the listed markers: those that have expired, and those that have our id but are not ours. */
  async removeSurplus(names: readonly string[], ours: string | undefined): Promise<void> {
    const { share, clock } = this.context
    const surplus = names.filter((name) => {
      const marker = name === ours ? undefined : parseMarker(name)
      return marker && (marker.station === this.own.id || clock.earliest() - marker.time > MARKER_LIFE_MS)
    })
    // A random start keeps markers that we may not remove from always taking every turn.
    const start = Math.floor(Math.random() * surplus.length)
    const chosen = [...surplus.slice(start), ...surplus.slice(0, start)].slice(0, MAX_REMOVALS)
    // A marker that stays only makes the listing longer.
    await Promise.allSettled(chosen.map((name) => share.remove([ON_AIR_FOLDER, name])))
  }
}
