import { describeGap, type Gap } from '../../../shared/common/model/gaps'
import { displayTitleOf } from '../../state/channel-titles'
import { Reasons } from '../gaps/gap-details'

const reasonFor = (gap: Gap): string =>
  gap.cause === 'scrambled' && gap.channel !== undefined
    ? `Some lines on channel ${displayTitleOf(gap.channel)} need a password that you have not given. You can add it under that channel’s conversation.`
    : describeGap(gap)

/** Says that the results are incomplete, and opens to say why. */
export function Unsearched({ gaps }: { gaps: readonly Gap[] }) {
  if (gaps.length === 0) return null
  const isOnlyScrambled = gaps.every(({ cause }) => cause === 'scrambled')
  return (
    <details>
      <summary>Some {isOnlyScrambled && 'scrambled '}lines could not be searched</summary>
      <Reasons reasons={gaps.map(reasonFor)} />
    </details>
  )
}
