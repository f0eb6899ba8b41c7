import { find } from 'linkifyjs'
import { isOpenableUrl } from '../urls'
import { BARE_PATH, MAIL_ADDRESS, QUOTED_PATH, WEB_ADDRESS, withoutClosingPunctuation } from './addresses'
import { shownPart, type LiteralPiece, type TextRange } from './pieces'
import { UNSPACED_SCRIPTS } from './scripts'

/** Every literal has one of these. Most lines have none, and are spared the large pattern. */
const HINT = /[`@\\]|\/\/|www\./i

let literal: RegExp | undefined

/** Whichever kind starts first wins, so a path in a link is no path, and a link in code is no link. */
const literalPattern = (): RegExp =>
  (literal ??= new RegExp(
    `(\`[^\`\\n]+\`)|(${QUOTED_PATH})|(${BARE_PATH})|${WEB_ADDRESS}|${MAIL_ADDRESS}`,
    'giu',
  ))

/** The start of an address, up to its path. Words may follow a host directly, as in "https://example.comを見て". */
const UP_TO_PATH = new RegExp(
  String.raw`^(?:\w+://)?(?:[\w.-]+\.[a-z]+(?::\d+)?(?=[${UNSPACED_SCRIPTS}][^.]*$)|[^/?#]*)`,
  'u',
)

/** "notes.md" and "setup.sh" are valid host names, so a link needs a scheme, "www." or an at sign. */
const isMeantAsLink = (text: string): boolean => /^(https?:\/\/|www\.|mailto:|[^/]+@)/i.test(text)

/** Linkify knows which hosts and mail addresses are well formed. It would cut some paths short, so it is given none. */
function linksIn(address: string): (TextRange & { href: string })[] {
  const [head = ''] = UP_TO_PATH.exec(address) ?? []
  const path = /^[/?#].*/.exec(address.slice(head.length))?.[0] ?? ''
  return find(head, { defaultProtocol: 'https' })
    .filter(({ value, href }) => isMeantAsLink(value) && isOpenableUrl(href))
    .map(({ start, end, href }) =>
      end === head.length ? { start, end: end + path.length, href: href + path } : { start, end, href },
    )
}

/** Finds the code, links and paths in a range of a line. */
export function findLiterals(line: string, range: TextRange): LiteralPiece[] {
  const text = line.slice(range.start, range.end)
  if (!HINT.test(text)) return []
  return [...text.matchAll(literalPattern())].flatMap((match): LiteralPiece | LiteralPiece[] => {
    const [whole, code, quotedPath, barePath] = match
    const part = (start: number, end: number, marks = 0) =>
      shownPart(
        line,
        { start: range.start + match.index + start, end: range.start + match.index + end },
        marks,
      )
    if (code) return { type: 'code', ...part(0, whole.length, 1) }
    if (quotedPath) return { type: 'path', ...part(1, whole.length - 1) }
    const trimmed = withoutClosingPunctuation(whole)
    // An address may end in an underscore, but not if another stands before it.
    const address = text[match.index - 1] === '_' ? trimmed.replace(/_$/, '') : trimmed
    if (barePath) return { type: 'path', ...part(0, address.length) }
    return linksIn(address).map(({ start, end, href }) => ({ type: 'link', ...part(start, end), href }))
  })
}
