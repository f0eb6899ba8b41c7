import type { ReactNode } from 'react'
import type { Mention } from '../../../shared/common/mentions/find'
import { isMe } from '../../state/station'

interface Props {
  text: string
  /** Where `text` starts in the text in which `mentions` were found. */
  offset?: number
  mentions: readonly Mention[]
}

/**
 * Shows plain text, and marks the names after an @ that reach someone. Each mention is set apart, so that a name in
 * another script neither loses its @ nor reorders the words around it.
 */
export function WithMentions({ text, offset = 0, mentions }: Props) {
  const parts: ReactNode[] = []
  let done = 0
  for (const { start, end, hasSign, reaches } of mentions) {
    if (start < offset || end > offset + text.length) continue
    const mark = hasSign && reaches.length > 0 ? (reaches.some(isMe) ? 'me' : 'other') : undefined
    parts.push(
      text.slice(done, start - offset),
      <bdi key={start} data-mentioned={mark}>
        {text.slice(start - offset, end - offset)}
      </bdi>,
    )
    done = end - offset
  }
  return [...parts, text.slice(done)]
}
