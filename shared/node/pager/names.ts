// Which names are safe to hand to which programs.
import { Refusal } from '../../common/model/errors'
import { NAME, type Word } from './template'

const MAX_NAME_LENGTH = 256

/** These read all their arguments as a command line again, however they were passed. */
const REPARSES =
  /(^|[\\/])(cmd|command|powershell|pwsh|wsl|ssh|rsh|plink|eval|watch)(\.exe|\.com)?$|\.(bat|cmd)$/i

/** These take a script as one argument. The arguments after it are data. */
const INTERPRETS =
  /(^|[\\/])([a-z]{0,3}sh|su|busybox|osascript|python[\d.]*|node|perl|ruby|php|g?awk|mshta)(\.exe)?$/i

/** Nothing that any shell or language gives a meaning to. */
const PLAIN = /^[\p{L}\p{M}\p{N}._@-]+$/u

/** A batch file expands its arguments once more, and a program named without its ending may be one. */
const SPECIAL_TO_CMD = /["%!^&|<>()]/

function isReadAsCode(program: string, words: readonly Word[]): boolean {
  const texts = [program, ...words.map((word) => word.filter((piece) => piece !== NAME).join(''))]
  if (texts.some((text) => REPARSES.test(text))) return true
  const inScript = (word: Word, at: number) =>
    word.includes(NAME) && (word.length > 1 || /^-\w*[ce]$/.test(texts[at] ?? ''))
  return texts.some((text) => INTERPRETS.test(text)) && words.some(inScript)
}

export function checkName(name: string, program: string, words: readonly Word[], isWindows: boolean): void {
  if (name === '') throw new Refusal('Give the network name of the person to page.')
  if (name.length > MAX_NAME_LENGTH) throw new Refusal(`A name can have up to ${MAX_NAME_LENGTH} characters.`)
  if (/\p{Cc}/u.test(name)) throw new Refusal('A name cannot have control characters in it.')
  // To msg.exe, * is everyone and @x is a file of names. To most programs, - and / start an option.
  if (/^[-/@]|\*/.test(name)) throw new Refusal('A name cannot start with -, / or @, or have * in it.')
  if (isWindows && SPECIAL_TO_CMD.test(name))
    throw new Refusal('A name cannot have any of " % ! ^ & | < > ( ) in it.')
  if (!PLAIN.test(name) && isReadAsCode(program, words)) {
    throw new Refusal(
      'Page= hands the name to a shell, so it can have only letters, digits and . _ - @ in it.',
    )
  }
}
