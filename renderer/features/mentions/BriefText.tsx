import { memo } from 'react'
import { directionAfter } from '../../../shared/common/mentions/direction'
import { withoutMarks } from '../../../shared/common/text/markup/shown-text'
import { oneLine } from '../../../shared/common/text/text'
import { mentionsIn } from '../../state/mentions'
import { WithMentions } from './WithMentions'

const MAX_CHARACTERS = 250

/** The start of a line's text without its markup, for a quote or a list. */
export const BriefText = memo(function BriefText({ text }: { text: string }) {
  const brief = oneLine(withoutMarks(text).slice(0, 2 * MAX_CHARACTERS), MAX_CHARACTERS)
  const mentions = mentionsIn(brief)
  return (
    <bdi className="words" dir={directionAfter(mentions, brief)}>
      <WithMentions text={brief} mentions={mentions} />
    </bdi>
  )
})
