import { describeGap, type Gap } from '../../../shared/common/model/gaps'
import { Reasons } from '../gaps/gap-details'

/** Says that the results are incomplete, and opens to say why. */
export function Unsearched({ gaps }: { gaps: readonly Gap[] }) {
  if (gaps.length === 0) return null
  const isOnlyScrambled = gaps.every(({ cause }) => cause === 'scrambled')
  return (
    <details>
      <summary>Some {isOnlyScrambled && 'scrambled '}lines could not be searched</summary>
      <Reasons reasons={gaps.map(describeGap)} />
    </details>
  )
}
