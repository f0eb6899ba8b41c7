/** Whether one character is among those of a set such as "1-5" or "!abc". */
function isInSet(set: string, character: string): boolean {
  const isNegated = /^[!^]/.test(set)
  const ranges = [...set.slice(Number(isNegated)).matchAll(/(.)(?:-(.))?/gsu)]
  return ranges.some(([, from = '', to = from]) => from <= character && character <= to) !== isNegated
}

/**
 * Matches a pattern with * and ?, and with `sets` also [1-5], ignoring case. The pattern is not turned into a
 * regular expression, because a stranger could write one that takes for ever to match.
 */
export function matchesWildcards(pattern: string, text: string, { sets = false } = {}): boolean {
  const parts = pattern.toLowerCase().match(sets ? /\[[^\]]+\]|./gsu : /./gsu) ?? []
  const characters = Array.from(text.toLowerCase())
  const fits = (part: string | undefined, character = '') =>
    part === '?' ||
    part === character ||
    (part !== undefined && part.length > 2 && isInSet(part.slice(1, -1), character))
  let [partAt, at, starAt, retryAt] = [0, 0, -1, 0]
  while (at < characters.length) {
    if (parts[partAt] === '*') [starAt, retryAt] = [partAt++, at]
    else if (fits(parts[partAt], characters[at])) [partAt, at] = [partAt + 1, at + 1]
    else if (starAt < 0) return false
    else [partAt, at] = [starAt + 1, ++retryAt]
  }
  return parts.slice(partAt).every((part) => part === '*')
}
