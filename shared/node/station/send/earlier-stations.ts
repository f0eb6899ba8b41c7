// Looks at the cards of the stations that this slot has been, and clears away those that it is no longer.
import { cardPath, ON_AIR_FOLDER } from '../../../common/format/share-paths'
import { markerName, parseMarker } from '../../../common/format/marker'
import { thisPc } from '../../profile/slot'
import type { Share } from '../../share/share'
import { listCardStations, signedCardOf } from '../../storage/cards'
import type { StationContext } from '../core/context'
import type { OwnStation } from '../core/own-station'

const MAX_CARDS = 20

/** The stations that this slot may have been before. If the cards cannot be listed, none is cleared away. */
export async function listEarlierStations(share: Share, own: OwnStation): Promise<string[]> {
  const ofThisSlot = new RegExp(`^${own.prefix}[0-9a-f]{8}\\.json$`)
  const stations = await listCardStations(share, ofThisSlot).catch(() => [])
  return stations.filter((id) => id !== own.id).slice(0, MAX_CARDS)
}

/**
 * Takes this slot's earlier stations off the air and removes their cards, so that a crash or a wiped profile leaves
 * neither a person on the roster nor a second key for the handle. They cannot be running, because we hold their slot.
 * The stations of a cloned PC are left alone. A marker stays, because it announces the station's last lines.
 */
export async function retireEarlierStations(
  { share, identity }: StationContext,
  own: OwnStation,
  stations: readonly string[],
  markerNames: readonly string[],
): Promise<void> {
  const retire = async (station: string) => {
    const card = await signedCardOf(share, station)
    // The first release used the slot's id as it is, and did not name the PC.
    const isOfFirstRelease = station === own.slot && card?.sender === identity.fingerprint
    if (card?.fields.pc !== thisPc(own.slot) && !isOfFirstRelease) return
    const name = markerNames.find((other) => other.startsWith(station) && parseMarker(other)?.onAir)
    const marker = parseMarker(name ?? '')
    if (name && marker) await share.rename([ON_AIR_FOLDER], name, markerName({ ...marker, onAir: false }))
    await share.remove(cardPath(station))
  }
  // If any of this fails, the station leaves the roster after a while, and its card is like one from a former PC.
  await Promise.allSettled(stations.map(retire))
}
