// Decides whether the name of the person to page is safe to pass to the Page= program.
import { Refusal } from '../../common/model/errors'
import { NAME_PLACEHOLDER, type TemplateArgument } from './template'

const MAX_NAME_LENGTH = 256

/** These programs parse all their arguments as a command line again, however the arguments were passed. */
const REPARSING_PROGRAM =
  /(^|[\\/])(cmd|command|powershell|pwsh|wsl|ssh|rsh|plink|eval|watch)(\.exe|\.com)?$|\.(bat|cmd)$/i

/** These programs take a script as one argument. The arguments after the script are only data. */
const INTERPRETER =
  /(^|[\\/])([a-z]{0,3}sh|su|busybox|osascript|python[\d.]*|node|perl|ruby|php|g?awk|mshta)(\.exe)?$/i

/** A name with no character that is special to any shell or language. */
const PLAIN_NAME = /^[\p{L}\p{M}\p{N}._@-]+$/u

/** A batch file expands its arguments once more, and any program named without its extension may be a batch file. */
const SPECIAL_TO_CMD = /["%!^&|<>()]/

/** Whether the name would end up in a place that a shell or an interpreter reads as code. */
function isReadAsCode(program: string, args: readonly TemplateArgument[]): boolean {
  const texts = [
    program,
    ...args.map((argument) => argument.filter((piece) => piece !== NAME_PLACEHOLDER).join('')),
  ]
  if (texts.some((text) => REPARSING_PROGRAM.test(text))) return true
  const inScript = (argument: TemplateArgument, at: number) =>
    argument.includes(NAME_PLACEHOLDER) && (argument.length > 1 || /^-\w*[ce]$/.test(texts[at] ?? ''))
  return texts.some((text) => INTERPRETER.test(text)) && args.some(inScript)
}

export function requireSafeName(
  name: string,
  program: string,
  args: readonly TemplateArgument[],
  isWindows: boolean,
): void {
  if (name === '') throw new Refusal('Give the network name of the person to page.')
  if (name.length > MAX_NAME_LENGTH) throw new Refusal(`A name can have up to ${MAX_NAME_LENGTH} characters.`)
  if (/\p{Cc}/u.test(name)) throw new Refusal('A name cannot have control characters in it.')
  // To msg.exe, * is everyone and @x is a file of names. To most programs, - and / start an option.
  if (/^[-/@]|\*/.test(name)) throw new Refusal('A name cannot start with -, / or @, or have * in it.')
  if (isWindows && SPECIAL_TO_CMD.test(name))
    throw new Refusal('A name cannot have any of " % ! ^ & | < > ( ) in it.')
  if (!PLAIN_NAME.test(name) && isReadAsCode(program, args)) {
    throw new Refusal(
      'Page= hands the name to a shell, so the name can have only letters, digits and . _ - @ in it.',
    )
  }
}
