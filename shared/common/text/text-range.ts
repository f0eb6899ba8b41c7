/** A stretch of a text. `end` is the first position after it. */
export interface TextRange {
  start: number
  end: number
}
