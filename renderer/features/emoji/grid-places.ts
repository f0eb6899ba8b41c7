export const GRID_COLUMNS = 9

/** An emoji in the grid: the number of its section, and its number within that. */
export interface GridPlace {
  section: number
  at: number
}

/** Where a key moves the highlight, in sections of these sizes. Gives undefined for a key that does not move it. */
export function placeAfterKey(
  key: string,
  place: GridPlace,
  sizes: readonly number[],
): GridPlace | undefined {
  const { section, at } = place
  const column = at % GRID_COLUMNS
  const lastOf = (number: number) => (sizes[number] ?? 0) - 1
  const lastRowOf = (number: number) => lastOf(number) - (lastOf(number) % GRID_COLUMNS)
  const goTo = (number: number, wanted: number) =>
    lastOf(number) < 0 ? place : { section: number, at: Math.min(wanted, lastOf(number)) }
  switch (key) {
    case 'ArrowRight':
      return at < lastOf(section) ? goTo(section, at + 1) : goTo(section + 1, 0)
    case 'ArrowLeft':
      return at > 0 ? goTo(section, at - 1) : goTo(section - 1, Infinity)
    case 'ArrowDown':
      return at < lastRowOf(section) ? goTo(section, at + GRID_COLUMNS) : goTo(section + 1, column)
    case 'ArrowUp':
      return at >= GRID_COLUMNS
        ? goTo(section, at - GRID_COLUMNS)
        : goTo(section - 1, lastRowOf(section - 1) + column)
    case 'PageDown':
      return goTo(section + 1, 0)
    case 'PageUp':
      return goTo(at > 0 ? section : section - 1, 0)
    default:
      return undefined
  }
}
