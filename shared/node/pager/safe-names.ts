// Which names are safe to hand to which programs.
import { Refusal } from '../../common/model/errors'
import { NAME_PLACEHOLDER, type TemplateArgument } from './template'

const MAX_NAME_LENGTH = 256

/** These read all their arguments as a command line again, however they were passed. */
const REPARSING_PROGRAM =
  /(^|[\\/])(cmd|command|powershell|pwsh|wsl|ssh|rsh|plink|eval|watch)(\.exe|\.com)?$|\.(bat|cmd)$/i

/** These take a script as one argument. The arguments after it are data. */
const INTERPRETER =
  /(^|[\\/])([a-z]{0,3}sh|su|busybox|osascript|python[\d.]*|node|perl|ruby|php|g?awk|mshta)(\.exe)?$/i

/** Nothing that any shell or language gives a meaning to. */
const PLAIN_NAME = /^[\p{L}\p{M}\p{N}._@-]+$/u

/** A batch file expands its arguments once more, and a program named without its ending may be one. */
const SPECIAL_TO_CMD = /["%!^&|<>()]/

function isReadAsCode(program: string, words: readonly TemplateArgument[]): boolean {
  const texts = [program, ...words.map((word) => word.filter((piece) => piece !== NAME_PLACEHOLDER).join(''))]
  if (texts.some((text) => REPARSING_PROGRAM.test(text))) return true
  const inScript = (word: TemplateArgument, at: number) =>
    word.includes(NAME_PLACEHOLDER) && (word.length > 1 || /^-\w*[ce]$/.test(texts[at] ?? ''))
  return texts.some((text) => INTERPRETER.test(text)) && words.some(inScript)
}

export function requireSafeName(
  name: string,
  program: string,
  words: readonly TemplateArgument[],
  isWindows: boolean,
): void {
  if (name === '') throw new Refusal('Give the network name of the person to page.')
  if (name.length > MAX_NAME_LENGTH) throw new Refusal(`A name can have up to ${MAX_NAME_LENGTH} characters.`)
  if (/\p{Cc}/u.test(name)) throw new Refusal('A name cannot have control characters in it.')
  // To msg.exe, * is everyone and @x is a file of names. To most programs, - and / start an option.
  if (/^[-/@]|\*/.test(name)) throw new Refusal('A name cannot start with -, / or @, or have * in it.')
  if (isWindows && SPECIAL_TO_CMD.test(name))
    throw new Refusal('A name cannot have any of " % ! ^ & | < > ( ) in it.')
  if (!PLAIN_NAME.test(name) && isReadAsCode(program, words)) {
    throw new Refusal(
      'Page= hands the name to a shell, so it can have only letters, digits and . _ - @ in it.',
    )
  }
}
