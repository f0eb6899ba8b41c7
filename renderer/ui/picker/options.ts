import { foldForSearch } from '../../../shared/common/text/text'

export interface Option {
  label: string
  /** Text that is shown to the right of the label. */
  detail?: string
  /** More words by which the option can be found. */
  keywords?: string
  run: () => unknown
}

/**
 * Gives the options that contain every typed word. Exact matches come first, and then labels that start with the
 * text.
 */
export function matchingOptions<T extends Omit<Option, 'run'>>(options: readonly T[], typed: string): T[] {
  const wanted = foldForSearch(typed).trim()
  const words = wanted.split(/\s+/)
  const rankOf = ({ label, keywords = '' }: T): number => {
    const [name, all] = [
      foldForSearch(label).replace(/^[^\p{L}\p{N}]+/u, ''),
      foldForSearch(`${label} ${keywords}`),
    ]
    const names = [name, name.replace(/^0/, ''), name.replace(/^\d+ /, '')]
    if (names.includes(wanted)) return 0
    if (names.some((each) => each.startsWith(wanted))) return 1
    if (!words.every((word) => all.includes(word))) return -1
    return words.every((word) => name.includes(word)) ? 2 : 3
  }
  return options
    .map((option) => ({ option, rank: rankOf(option) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ option }) => option)
}

/** Gives the highlighted index after an arrow key, PageUp or PageDown, or undefined for any other key. */
export function highlightAfterKey(key: string, at: number, count: number): number | undefined {
  const by = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[key]
  return by === undefined ? undefined : Math.max(0, Math.min(count - 1, at + by))
}
