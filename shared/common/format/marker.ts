import { isChannel, twoDigits } from '../channels'
import { dayOf, FORMAT_VERSION } from './layout'

/** What a station tells the others through the name of its empty file in on-air/. */
export interface Marker {
  station: string
  onAir: boolean
  /** When it was renamed, by the file server's clock. */
  time: number
  /** The first characters of the id of the station's card. */
  card: string
  /** For each channel it has written to, the sequence number of its last record there. */
  written: ReadonlyMap<number, number>
}

export const CARD_TAG_LENGTH = 6

export const MARKER_NAME = new RegExp(
  `^([0-9a-f]{16})\\.${FORMAT_VERSION}\\.(on|off)\\.(\\d{4}-\\d\\d-\\d\\d)\\.([0-9a-z]{1,6})\\.([0-9a-f]{${CARD_TAG_LENGTH}})\\.([0-9a-z_.-]*)$`,
)

export function markerName({ station, onAir, time, card, written }: Marker): string {
  const day = dayOf(time)
  const news = [...written].map(([channel, seq]) => `${twoDigits(channel)}${seq.toString(36)}`).join('_')
  const timeOfDay = Math.floor(time - Date.parse(day)).toString(36)
  // Windows drops a dot at the end of a name, so "no news" needs a character.
  return [station, FORMAT_VERSION, onAir ? 'on' : 'off', day, timeOfDay, card, news || '_'].join('.')
}

export function parseMarker(name: string): Marker | undefined {
  const [, station, flag, day = '', timeOfDay = '', card = '', rest = ''] = MARKER_NAME.exec(name) ?? []
  const time = Date.parse(day) + parseInt(timeOfDay, 36)
  if (station === undefined || Number.isNaN(time)) return undefined

  const written = new Map<number, number>()
  for (const entry of rest.replace(/\..*/, '').split('_')) {
    const [, channel, seq] = /^(\d\d)([0-9a-z]{1,8})$/.exec(entry) ?? []
    if (seq !== undefined && isChannel(Number(channel))) written.set(Number(channel), parseInt(seq, 36))
  }
  return { station, onAir: flag === 'on', time, card, written }
}

/** Everything in a marker but the heartbeat. */
export const newsOf = (marker: Marker): string => markerName({ ...marker, time: 0 })
