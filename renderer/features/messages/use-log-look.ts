import { useMemo, type CSSProperties } from 'react'
import { colorOf } from '../../state/names'
import { isCompact, useStation } from '../../state/station'
import { useTimeFormats } from '../../state/times'
import type { Row } from './rows'
import { placingsOf, type Placing } from './runs'

/** A time of day that needs two digits for its hour on either kind of clock. */
const LONGEST_TIME = new Date(2000, 0, 1, 22, 58).getTime()

export function usePlacings(rows: readonly Row[]): (Placing | undefined)[] {
  // Someone who is met for the first time gets their color only then.
  const people = useStation((station) => station.people)
  // eslint-disable-next-line react-hooks/exhaustive-deps, react-hooks/purity -- As above. The time only places unsent lines.
  return useMemo(() => placingsOf(rows, colorOf, Date.now()), [rows, people])
}

/** The attributes by which the style sheet lays out a log's rows. */
export function useLogLayout(): { 'data-layout': string; style: CSSProperties } {
  const layout = useStation(() => (isCompact() ? 'compact' : 'roomy'))
  const columns = useTimeFormats().time(LONGEST_TIME).length
  return { 'data-layout': layout, style: { '--time-columns': columns } as CSSProperties }
}
