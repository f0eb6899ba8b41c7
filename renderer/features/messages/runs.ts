// A run is several lines in a row by one person, which share one heading.
import type { Line, UnsentLine } from '../../../shared/common/model/line'
import { COLOR_COUNT } from '../../state/names'
import type { Row } from './rows'

const RUN_GAP_MS = 5 * 60_000

/** How a line stands among its neighbors. */
export interface Placing {
  startsRun: boolean
  color: number
}

/** A line that is still to be sent counts as said now. */
function goesOn(last: Line | UnsentLine, line: Line | UnsentLine, now: number): boolean {
  const timeOf = (each: Line | UnsentLine) => ('time' in each ? each.time : now)
  return (
    last.sender === line.sender &&
    last.handle === line.handle &&
    Math.abs(timeOf(line) - timeOf(last)) < RUN_GAP_MS
  )
}

const unlike = (neighbor: number | undefined, own: number): number =>
  own === neighbor ? (own + 1) % COLOR_COUNT : own

/**
 * Gives the placing of each line, by its row's index. In a large office two people can have one color. Where they speak
 * one after the other, the second gets another color for that run.
 */
export function placingsOf(
  rows: readonly Row[],
  colorOf: (sender: string) => number,
  now: number,
): (Placing | undefined)[] {
  let last: { line: Line | UnsentLine; color: number } | undefined
  let isInterrupted = true
  return rows.map((row) => {
    if (row.type !== 'line' && row.type !== 'unsent') {
      isInterrupted = true
      return undefined
    }
    const { line } = row
    const color = last?.line.sender === line.sender ? last.color : unlike(last?.color, colorOf(line.sender))
    const startsRun = isInterrupted || !last || !goesOn(last.line, line, now)
    last = { line, color }
    isInterrupted = false
    return { startsRun, color }
  })
}
