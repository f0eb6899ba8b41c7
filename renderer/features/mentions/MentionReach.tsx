import { useDeferredValue } from 'react'
import { useShallow } from 'zustand/shallow'
import { useStation } from '../../state/station'
import { describeReach } from './describe-reach'

/** Shows the sender whom the mentions in a draft will reach. */
export function MentionReach({ draft }: { draft: string }) {
  const text = useDeferredValue(draft)
  const { reached, missed } = useStation(useShallow(() => describeReach(text)))
  return (
    <p className="reach" aria-live="polite" title={`${missed} ${reached}`.trim()}>
      {missed && <span className="missed">{missed} </span>}
      {reached}
    </p>
  )
}
