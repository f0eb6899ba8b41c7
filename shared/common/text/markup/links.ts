import { find } from 'linkifyjs'
import { isOpenableUrl } from '../urls'
import type { TextRange } from '../text-range'
import { matchAt, SPACED_LETTER, UNSPACED_SCRIPTS } from './patterns'

/** An at sign, with the name before it and the domain after it. */
const MAIL_ADDRESS = new RegExp(
  String.raw`(?<=(${SPACED_LETTER}(?:${SPACED_LETTER}|[._%+'\-]){0,63}))@(?:${SPACED_LETTER}|[.\-])+`,
  'uy',
)

/** The start of an address, up to its path. Words may follow a host directly, as in "https://example.comを見て". */
const UP_TO_PATH = new RegExp(
  String.raw`^(?:\w+://)?(?:[\w.-]+\.[a-z]+(?::\d+)?(?=[${UNSPACED_SCRIPTS}][^.]*$)|[^/?#]*)`,
  'u',
)

/** "notes.md" and "setup.sh" are valid host names, so a link needs a scheme, "www." or an at sign. */
const isMeantAsLink = (text: string): boolean => /^(https?:\/\/|www\.|mailto:|[^/]+@)/i.test(text)

/** Linkify knows which hosts and mail addresses are well formed. It would cut some paths short, so it is given none. */
export function linksIn(address: string): (TextRange & { href: string })[] {
  const [head = ''] = UP_TO_PATH.exec(address) ?? []
  const path = /^[/?#].*/.exec(address.slice(head.length))?.[0] ?? ''
  return find(head, { defaultProtocol: 'https' })
    .filter(({ value, href }) => isMeantAsLink(value) && isOpenableUrl(href))
    .map(({ start, end, href }) =>
      end === head.length ? { start, end: end + path.length, href: href + path } : { start, end, href },
    )
}

/** Gives the range of what looks like a mail address around the at sign at `at`. */
export function mailAddressAround(text: string, at: number): TextRange | undefined {
  const [rest, name = ''] = matchAt(MAIL_ADDRESS, text, at) ?? []
  return rest === undefined ? undefined : { start: at - name.length, end: at + rest.length }
}
