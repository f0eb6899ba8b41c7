import type { TextRange } from '../text-range'
import { matchAt, UNSPACED_SCRIPTS } from './patterns'

export interface Emphasis extends TextRange {
  type: 'bold' | 'italic'
}

export const MARK_LENGTH = { bold: 2, italic: 1 }

const { raw } = String

/** What may stand on either side of whole words. A full stop with a letter after it belongs to a file's name. */
const BETWEEN_WORDS = raw`\s\p{Pi}\p{Pf}"'—–…\p{ExtPict}\ufe0f`
const BEFORE = raw`[${BETWEEN_WORDS}\p{Ps}¿¡]|(?![!-~])\p{Terminal_Punctuation}`
const AFTER = raw`[${BETWEEN_WORDS}\p{Pe}]|(?!\.[\p{L}\p{N}])\p{Terminal_Punctuation}`

function rulesFor(mark: string, neighbor: string) {
  const edge = raw`[^\s/\\${mark}]`
  return {
    opens: new RegExp(`(?<=^|${BEFORE}|${neighbor})[${mark}]+${edge}`, 'uy'),
    closes: new RegExp(`(?<=${edge})[${mark}]+(?:$|${AFTER}|${neighbor})`, 'uy'),
  }
}

let rules: Record<Emphasis['type'], ReturnType<typeof rulesFor>> | undefined

function canMark(role: 'opens' | 'closes', type: Emphasis['type'], text: string, at: number): boolean {
  // Chinese and Japanese show no ends of words. Their file names have underscores too, so only stars are let in.
  rules ??= { bold: rulesFor('*', `[_${UNSPACED_SCRIPTS}]`), italic: rulesFor('_', raw`\*`) }
  return matchAt(rules[type][role], text, at) !== null
}

/** Finds **bold** and _italic_ words within each row of a text, ordered by their start. One may hold the other. */
export function findEmphasis(text: string): Emphasis[] {
  const found: Emphasis[] = []
  let open: Omit<Emphasis, 'end'>[] = []
  for (const { index, 0: mark } of text.matchAll(/\*+|_+|\n/g)) {
    if (mark === '\n') open = []
    if (mark !== '**' && mark !== '_') continue
    const type = mark === '_' ? 'italic' : 'bold'
    const opening = open.find((each) => each.type === type)
    if (opening && canMark('closes', type, text, index)) {
      found.push({ ...opening, end: index + mark.length })
      open = open.slice(0, open.indexOf(opening))
    } else if (canMark('opens', type, text, index))
      open = [...open.filter((each) => each !== opening), { type, start: index }]
  }
  return found.sort((a, b) => a.start - b.start)
}
