import type { Stamp } from './line'

interface Ordered extends Stamp {
  id: string
  after: readonly string[]
}

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

export const compareStamps = (a: Stamp, b: Stamp): number =>
  a.time - b.time || compareText(a.station, b.station) || a.seq - b.seq

/**
 * Puts lines in the order that every reader agrees on: by stamp, except that a line comes after the lines
 * named in its `after`. A line that was written twice counts once, at its earlier stamp.
 * A line's id is a hash that covers `after`, so lines cannot wait for each other in a circle.
 */
export function inOrder<T extends Ordered>(lines: readonly T[]): T[] {
  const unplaced = new Map<string, T>()
  for (const line of lines.toSorted((a, b) => compareStamps(a, b) || compareText(a.id, b.id))) {
    if (!unplaced.has(line.id)) unplaced.set(line.id, line)
  }

  const placed: T[] = []
  const waitingFor = new Map<string, T[]>()
  for (const next of [...unplaced.values()]) {
    // This list grows during the loop, because placing a line frees the lines that waited for it.
    const candidates = [next]
    for (const line of candidates) {
      const missing = line.after.find((id) => unplaced.has(id))
      if (missing === undefined) {
        placed.push(line)
        unplaced.delete(line.id)
        for (const freed of waitingFor.get(line.id) ?? []) candidates.push(freed)
      } else if (!waitingFor.get(missing)?.push(line)) {
        waitingFor.set(missing, [line])
      }
    }
  }
  return placed
}

/** Like `inOrder` of both, where `held` is in order already. New lines mostly belong at the end, which needs no sort. */
export function addedInOrder<T extends Ordered>(held: readonly T[], fresh: readonly T[]): T[] {
  const [earliest] = fresh.toSorted(compareStamps)
  const ids = new Set(fresh.map(({ id }) => id))
  const isFresh = (id: string) => ids.has(id)
  const staysBefore = (line: T) =>
    !earliest || (compareStamps(line, earliest) < 0 && !isFresh(line.id) && !line.after.some(isFresh))
  return held.every(staysBefore) ? held.concat(inOrder(fresh)) : inOrder([...held, ...fresh])
}
