/** Which of a seven-segment display's bars, a to g, each character lights. */
export const LIT_SEGMENTS: Partial<Record<string, string>> = {
  0: 'abcdef',
  1: 'bc',
  2: 'abdeg',
  3: 'abcdg',
  4: 'bcfg',
  5: 'acdfg',
  6: 'acdefg',
  7: 'abc',
  8: 'abcdefg',
  9: 'abcdfg',
  C: 'adef',
  b: 'cdefg',
  G: 'acdef',
  P: 'abefg',
  r: 'eg',
}
