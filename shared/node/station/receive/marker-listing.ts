import { MARKER_NAME, mayHaveDroppedNews, parseMarker, type Marker } from '../../../common/format/marker'
import { ON_AIR_FOLDER } from '../../../common/format/share-paths'
import type { StationContext } from '../core/context'

/** Lists the markers, and says what has changed since the last listing. */
export class MarkerListing {
  /** By file name. */
  private markers = new Map<string, Marker>()

  constructor(private readonly context: StationContext) {}

  get all(): Marker[] {
    return [...this.markers.values()]
  }

  /** `isNewsLost` says that a station has written to more private conversations than its marker can list. */
  async update(): Promise<{ renamed: Marker[]; isNewsLost: boolean }> {
    const { share, health } = this.context
    const askedAt = performance.now()
    const { files } = await share.list([ON_AIR_FOLDER], MARKER_NAME)
    health.listed(performance.now() - askedAt)

    const [known, renamed] = [this.markers, [] as Marker[]]
    this.markers = new Map()
    for (const name of files) {
      const marker = known.get(name) ?? parseMarker(name)
      if (marker) this.markers.set(name, marker)
      if (marker && !known.delete(name)) renamed.push(marker)
    }
    const former = new Map([...known.values()].map((marker) => [marker.station, marker]))
    return {
      renamed,
      isNewsLost: renamed.some((marker) => mayHaveDroppedNews(marker, former.get(marker.station))),
    }
  }
}
