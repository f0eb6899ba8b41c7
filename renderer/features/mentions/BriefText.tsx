import { memo } from 'react'
import { directionAfter } from '../../../shared/common/mentions/direction'
import { withoutMarks } from '../../../shared/common/text/markup/shown-text'
import { oneLine } from '../../../shared/common/text/text'
import { mentionsIn } from '../../state/mentions'
import { isMe } from '../../state/station'
import { WithMentions } from './WithMentions'

const MAX_CHARACTERS = 250

const LEAD_CHARACTERS = 40

/** Leaves out the start of a long text if the user's name would otherwise be out of sight. */
function fromMyName(text: string): string {
  const { start = 0 } = mentionsIn(text).find(({ reaches }) => reaches.some(isMe)) ?? {}
  if (start < 3 * LEAD_CHARACTERS) return text
  return `… ${text.slice(start - LEAD_CHARACTERS, start).replace(/^\S*/, '')}${text.slice(start)}`
}

interface Props {
  text: string
  showsMyName?: true
  toAll?: boolean
}

/** The start of a line's text without its markup, for a quote or a list. */
export const BriefText = memo(function BriefText({ text, showsMyName, toAll }: Props) {
  const plain = withoutMarks(text)
  const brief = oneLine(
    (showsMyName ? fromMyName(plain) : plain).slice(0, 2 * MAX_CHARACTERS),
    MAX_CHARACTERS,
  )
  const mentions = mentionsIn(brief, toAll)
  return (
    <bdi className="words" dir={directionAfter(mentions, brief)}>
      <WithMentions text={brief} mentions={mentions} />
    </bdi>
  )
})
