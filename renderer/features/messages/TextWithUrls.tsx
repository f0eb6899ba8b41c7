import { find } from 'linkifyjs'
import type { MouseEvent, ReactNode } from 'react'
import { isOpenableUrl } from '../../../shared/common/text/urls'
import { CONTROL_CHARACTERS } from '../../../shared/common/text/text'
import { api } from '../../state/api'
import { attempt } from '../../state/feedback'

/**
 * "notes.md" and "setup.sh" are valid host names, so a URL counts only with a scheme, with "www." or as a mail
 * address.
 */
const isMeantAsUrl = (text: string): boolean =>
  /^(https?:\/\/|www\.|mailto:|[^/]+@)/i.test(text) && text.search(CONTROL_CHARACTERS) < 0

function open(event: MouseEvent<HTMLAnchorElement>): void {
  event.preventDefault()
  if (event.button < 2) attempt(() => api.openUrl(event.currentTarget.href))
}

export function TextWithUrls({ text }: { text: string }) {
  const parts: ReactNode[] = []
  let done = 0
  for (const { start, end, value, href } of find(text, { defaultProtocol: 'https' })) {
    if (!isMeantAsUrl(value) || !isOpenableUrl(href)) continue
    parts.push(
      text.slice(done, start),
      <a key={start} href={href} title={href} onClick={open} onAuxClick={open}>
        {value}
      </a>,
    )
    done = end
  }
  return [...parts, text.slice(done)]
}
