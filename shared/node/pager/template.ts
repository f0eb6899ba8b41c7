// Parses the Page= setting. It is split into arguments before the name is put in, so that a name cannot add
// an argument.
import { Refusal } from '../../common/model/errors'

export const NAME_PLACEHOLDER = Symbol('the name')

/** One argument, as pieces of text and placeholders for the name. */
export type TemplateArgument = (string | typeof NAME_PLACEHOLDER)[]

/** A single quote starts a quotation only at the start of a word, so that "You're" needs no escaping. */
const WORD = /'[^']*'(?=\s|$)|(?:"[^"]*"|[^\s"])+|"/g

// Windows paths are recognized so that their backslashes are not read as escapes, as the \n in C:\new would be.
const PATH_START = String.raw`(?<![\p{L}\p{N}\\])(?:[A-Za-z]:|\\\\[\w.$?-]+|\.\.?|~)(?=\\)|%[\w()]+%(?=\\)`
const PATH_CHARACTER = String.raw`[^\\\s"'<>|*?]`

// A path runs on over spaces while another backslash follows directly, as in C:\Program Files\tools.
// It stops after a file's extension or a sentence's end, as in "C:\a.txt now\n" and "C:\temp now!\n".
const FOLDER_WITH_SPACES = String.raw`(?:${PATH_CHARACTER}+(?<![.,;:!]|\.[a-zA-Z]{2,4}) +)+${PATH_CHARACTER}+(?<![,;:!])(?=\\)`
const PATH = String.raw`(?:${PATH_START})(?:\\(?:${FOLDER_WITH_SPACES}|${PATH_CHARACTER}*))+`

const ESCAPE = String.raw`\\(?<escape>[Nrnbtf]|x[0-9a-fA-F]{2}|[0-7]{3})`
const PATH_OR_ESCAPE = new RegExp(`(?<path>${PATH})|${ESCAPE}`, 'gu')

/** A relative Windows path, such as scripts\notify.ps1. */
const RELATIVE_PATH = /^[^\s\\]+(\\[^\s\\]+)+\.[a-z]\w{1,3}$/i

const LETTER_ESCAPES: Record<string, string> = { r: '\r', n: '\n', b: '\b', t: '\t', f: '\f' }

function unescape(escape: string): TemplateArgument[number] {
  if (escape === 'N') return NAME_PLACEHOLDER
  const character =
    LETTER_ESCAPES[escape] ??
    String.fromCharCode(escape.startsWith('x') ? parseInt(escape.slice(1), 16) : parseInt(escape, 8))
  if (character === '\0') throw new Refusal(`Page= has \\${escape}, but no program can be given a zero byte.`)
  return character
}

function unquote(word: string): string {
  if (word === '"') throw new Refusal('Page= has an opening quote with no closing one.')
  return /^'.*'$/s.test(word) ? word.slice(1, -1) : word.replaceAll('"', '')
}

function parseArgument(text: string, expand: (text: string) => string): TemplateArgument {
  if (RELATIVE_PATH.test(text) && !/\\N\b/.test(text)) return [expand(text)]
  const pieces: TemplateArgument = []
  let done = 0
  for (const { 0: whole, index, groups } of text.matchAll(PATH_OR_ESCAPE)) {
    if (groups?.escape === undefined) continue
    pieces.push(expand(text.slice(done, index)), unescape(groups.escape))
    done = index + whole.length
  }
  return [...pieces, expand(text.slice(done))].filter((piece) => piece !== '')
}

/** @param expand Replaces each %VAR% with its value. Those values are not searched for escapes. */
export function parseTemplate(
  template: string,
  expand: (text: string) => string,
): { program: string; words: TemplateArgument[] } {
  const [program = '', ...rest] = Array.from(template.matchAll(WORD), ([word]) => unquote(word))
  // The whole value was in quotes, as other keywords allow, so parse what was inside them.
  if (rest.length === 0 && /\s\\N(\s|$)/.test(program)) return parseTemplate(program, expand)
  return { program: expand(program), words: rest.map((word) => parseArgument(word, expand)) }
}
